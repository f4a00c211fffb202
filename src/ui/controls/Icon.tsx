import type { JSX } from 'react';

/** Strokes on a grid of 16. */
const PATHS = {
  chevron: 'M4 6l4 4 4-4',
  close: 'M4 4l8 8M12 4l-8 8',
  download: 'M8 2.5v8M4.5 7.5L8 11l3.5-3.5M3 13.5h10',
  folder: 'M2 4.5v8h12V6H8L6.5 3.5H2z',
  help: 'M5.75 6a2.25 2.25 0 1 1 3.3 2c-.7.4-1.05.8-1.05 1.6M8 12.2v.1',
  keys: 'M2 3.5h12v9H2zM6 3.5v9M10 3.5v9',
  left: 'M10 4L6 8l4 4',
  library: 'M3 3v10M6.5 3v10M10 3.5l3 9.5',
  link: 'M6.25 9.75l3.5-3.5M7.25 4.5l1-1a3 3 0 0 1 4.25 4.25l-1 1M8.75 11.5l-1 1A3 3 0 0 1 3.5 8.25l1-1',
  loop: 'M3 8V7a2.5 2.5 0 0 1 2.5-2.5H13L11 2.5M13 8v1a2.5 2.5 0 0 1-2.5 2.5H3l2 2',
  message: 'M2.5 3h11v8H7.5l-3 2.5V11h-2zM5.5 6h5M5.5 8.25h3',
  metronome: 'M6.5 2.5h3l3 11h-9zM8 10.5l4.5-6',
  microphone: 'M6 4a2 2 0 0 1 4 0v3.5a2 2 0 0 1-4 0zM3.5 7.5a4.5 4.5 0 0 0 9 0M8 12v2',
  minus: 'M3.5 8h9',
  open: 'M8 10.5v-8M4.5 6L8 2.5 11.5 6M3 10.5v3h10v-3',
  pads: 'M3 3h3.75v3.75H3zM9.25 3H13v3.75H9.25zM3 9.25h3.75V13H3zM9.25 9.25H13V13H9.25z',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  pencil: 'M3 13l.75-3.25L10.5 3 13 5.5l-6.75 6.75z',
  play: 'M5 3l8 5-8 5z',
  plus: 'M3.5 8h9M8 3.5v9',
  record: 'M4 8a4 4 0 1 0 8 0 4 4 0 1 0-8 0',
  redo: 'M10.5 3l3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H9',
  rewind: 'M4 3.5v9M12.5 3.5L6.5 8l6 4.5z',
  right: 'M6 4l4 4-4 4',
  scissors:
    'M5.5 10.5L12 2.5M10.5 10.5L4 2.5M2.5 11.75a1.75 1.75 0 1 0 3.5 0 1.75 1.75 0 1 0-3.5 0M10 11.75a1.75 1.75 0 1 0 3.5 0 1.75 1.75 0 1 0-3.5 0',
  stop: 'M4 4h8v8H4z',
  trash: 'M3 4.5h10M6.5 2.5h3M4.5 4.5l.5 9h6l.5-9',
  undo: 'M5.5 3l-3 3 3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
