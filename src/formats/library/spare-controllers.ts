/** Numbers that MIDI gives no meaning, for a library's knobs that have none of their own. */
export const SPARE_CONTROLLERS = [
  [102, 119],
  [20, 31],
  [85, 90],
  [14, 15],
  [46, 47],
  [52, 63],
].flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index));
