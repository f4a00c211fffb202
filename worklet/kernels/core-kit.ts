import { bytesOfHex } from '../../src/dsp/hex';
import { BINARY } from './core-relaxed.generated';
import type { KernelSet, Tables } from './kernels';
import { coreTables } from './tables';

/** Compiles the kernels, with fused multiply-add where the platform has it, and lays out their tables. Only once. */
export function kernelSet(
  relaxedHex: string,
  plain: () => Promise<{ BINARY: string }>,
  tables: () => Tables,
): () => Promise<KernelSet> {
  async function prepare(): Promise<KernelSet> {
    const relaxed = bytesOfHex(relaxedHex);
    const module = WebAssembly.compile(
      WebAssembly.validate(relaxed) ? relaxed : bytesOfHex((await plain()).BINARY),
    );
    return { tables: tables(), module: await module };
  }
  let set: Promise<KernelSet> | undefined;
  return () => (set ??= prepare());
}

export const coreKit = kernelSet(BINARY, () => import('./core-plain.generated'), coreTables);
