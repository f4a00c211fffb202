import { bytesOfHex } from '../../src/dsp/hex';
import type { KernelKit } from './kernels';
import { BINARY as RELAXED_BINARY } from './relaxed-simd.generated';
import { playbackTables } from './tables';

async function prepare(): Promise<KernelKit> {
  const relaxed = bytesOfHex(RELAXED_BINARY);
  const binary = WebAssembly.validate(relaxed)
    ? relaxed
    : bytesOfHex((await import('./plain-simd.generated')).BINARY);
  const module = WebAssembly.compile(binary);
  return { tables: playbackTables(), module: await module };
}

let kit: Promise<KernelKit> | undefined;

/** Compiles the kernels, with fused multiply-add where the platform has it, and lays out their tables. */
export const kernelKit = (): Promise<KernelKit> => (kit ??= prepare());
