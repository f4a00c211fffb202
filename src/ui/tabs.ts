import { lazy, type ComponentType } from 'react';

export interface Tab {
  id: string;
  label: string;
  /** It fills the panel, which is about 1250 by 470 pixels on a screen of 1280 by 800. */
  Panel: ComponentType;
}

/** One row a tab, in the order shown. Each is fetched on demand. */
export const TABS: Tab[] = [
  { id: 'play', label: 'Play', Panel: lazy(() => import('./play/PlayTab')) },
  { id: 'voice', label: 'Voice', Panel: lazy(() => import('./voice/VoiceTab')) },
  { id: 'effects', label: 'Effects', Panel: lazy(() => import('./effects/EffectsTab')) },
  { id: 'sample', label: 'Sample', Panel: lazy(() => import('./sample/SampleTab')) },
  { id: 'zones', label: 'Zones', Panel: lazy(() => import('./zones/ZonesTab')) },
  { id: 'loop', label: 'Loop', Panel: lazy(() => import('./loop/LoopTab')) },
  { id: 'lab', label: 'Lab', Panel: lazy(() => import('./lab/LabTab')) },
  { id: 'takes', label: 'Takes', Panel: lazy(() => import('./takes/TakesTab')) },
];
