import { create } from 'zustand';

export type DialogName = 'sounds' | 'midi' | 'audio' | 'shortcuts' | 'messages' | 'address';

interface View {
  /** The id of the tab that is shown. */
  tab: string;
  dialog: DialogName | null;
}

export const useView = create<View>(() => ({ tab: 'play', dialog: null }));

export const showTab = (tab: string): void => useView.setState({ tab });
export const showDialog = (dialog: DialogName): void => useView.setState({ dialog });
export const closeDialog = (): void => useView.setState({ dialog: null });
