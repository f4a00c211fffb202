// Core Audio's channel layout, as CAF and AIFF store it.
import { layoutOfMask } from './speakers';

const TAG = { descriptions: 0, bitmap: 1 };
const [HEADER_BYTES, DESCRIPTION_BYTES] = [12, 20];

/** By the upper half of their tag. A second pair of surrounds is given as Lsd and Rsd, which mix alike. */
const LAYOUTS: Partial<Record<number, string>> = {
  108: 'L R Ls Rs',
  109: 'L R Ls Rs C',
  110: 'L R Ls Rs C Cs',
  111: 'L R Ls Rs C Cs Lsd Rsd',
  112: 'L R Ls Rs Vhl Vhr Ltr Rtr',
  113: 'L R C',
  114: 'C L R',
  115: 'L R C Cs',
  116: 'C L R Cs',
  117: 'L R C Ls Rs',
  118: 'L R Ls Rs C',
  119: 'L C R Ls Rs',
  120: 'C L R Ls Rs',
  121: 'L R C LFE Ls Rs',
  122: 'L R Ls Rs C LFE',
  123: 'L C R Ls Rs LFE',
  124: 'C L R Ls Rs LFE',
  125: 'L R C LFE Ls Rs Cs',
  126: 'L R C LFE Ls Rs Lc Rc',
  127: 'C Lc Rc L R Ls Rs LFE',
  128: 'L R C LFE Ls Rs Lsd Rsd',
  129: 'L R Ls Rs C LFE Lc Rc',
  130: 'L R C LFE Ls Rs Lc Rc',
  131: 'L R Cs',
  132: 'L R Ls Rs',
  133: 'L R LFE',
  134: 'L R LFE Cs',
  135: 'L R LFE Ls Rs',
  136: 'L R C LFE',
  137: 'L R C LFE Cs',
  138: 'L R Ls Rs LFE',
  139: 'L R Ls Rs C Cs',
  140: 'L R Ls Rs C Lsd Rsd',
  141: 'C L R Ls Rs Cs',
  142: 'C L R Ls Rs Cs LFE',
  143: 'C L R Ls Rs Lsd Rsd',
  144: 'C L R Ls Rs Lsd Rsd Cs',
  148: 'L R Ls Rs C Lc Rc',
  149: 'C LFE',
  150: 'L C R',
  151: 'L C R Cs',
  152: 'L C R LFE',
  153: 'L R Cs LFE',
  154: 'L C R Cs LFE',
  183: 'C L R Ls Rs Lsd Rsd LFE',
  184: 'C L R Ls Rs LFE Vhl Vhr',
  192: 'L R C LFE Ls Rs Lsd Rsd Vhl Vhr Ltr Rtr',
  194: 'L R C LFE Ls Rs Vhl Vhr',
  195: 'L R C LFE Ls Rs Vhl Vhr Ltr Rtr',
  196: 'L R C LFE Ls Rs Lsd Rsd Vhl Vhr',
};

/** Labels 1 to 18 follow the bits of WAV's mask. These others have no bit, and take a speaker near them. */
const LABELS: Partial<Record<number, string>> = {
  33: 'Lsd',
  34: 'Rsd',
  35: 'Lc',
  36: 'Rc',
  37: 'LFE',
  38: 'L',
  39: 'R',
  42: 'C',
  44: 'Cs',
  49: 'Vhl',
  51: 'Vhr',
  52: 'Ltr',
  53: 'Ctr',
  54: 'Rtr',
};

const speakerOf = (label: number): string =>
  label >= 1 && label <= 18 ? layoutOfMask(1 << (label - 1)) : (LABELS[label] ?? '-');

export function readAppleLayout(chunk: DataView): string | undefined {
  if (chunk.byteLength < HEADER_BYTES) return undefined;
  const tag = chunk.getUint16(0);
  if (tag === TAG.bitmap) return layoutOfMask(chunk.getUint32(4));
  if (tag !== TAG.descriptions) return LAYOUTS[tag];
  const length = Math.min(chunk.getUint32(8), (chunk.byteLength - HEADER_BYTES) / DESCRIPTION_BYTES);
  const labelAt = (index: number): number => chunk.getUint32(HEADER_BYTES + index * DESCRIPTION_BYTES);
  return Array.from({ length }, (_, index) => speakerOf(labelAt(index))).join(' ');
}
