import { create } from 'zustand';

export type LabView = 'live' | 'measured' | 'difference' | 'blind';

interface ViewState {
  view: LabView;
  isLogarithmic: boolean;
  isFrozen: boolean;
}

/** Kept outside the tab, so that it is found again as it was left. */
export const useLabView = create<ViewState>(() => ({ view: 'live', isLogarithmic: false, isFrozen: false }));

export function showView(view: LabView): void {
  useLabView.setState({ view, isFrozen: false });
}
