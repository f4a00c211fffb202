import { create } from 'zustand';
import { ORDINARY_NOTE, type Playing } from '../instrument/heard-envelope';

/** The player's last note, the key switch that the engine has on, and the last value of each controller that has moved. */
export const usePlaying = create<Playing>(() => ({ ...ORDINARY_NOTE, keySwitch: null, controllers: {} }));
