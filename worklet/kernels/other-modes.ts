import { kernelSet } from './core-kit';
import { BINARY } from './other-modes-relaxed.generated';
import { otherTables } from './other-tables';

export const otherModes = kernelSet(BINARY, () => import('./other-modes-plain.generated'), otherTables);
