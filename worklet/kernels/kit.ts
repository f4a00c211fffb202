import { coreKit } from './core-kit';
import type { KernelKit } from './kernels';
import { otherModes } from './other-modes';

/** With every mode. */
export const kernelKit = async (): Promise<Required<KernelKit>> => ({
  ...(await coreKit()),
  otherModes: await otherModes(),
});
