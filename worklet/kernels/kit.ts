import type { KernelKit } from './kernels';
import { BINARY as RELAXED_BINARY } from './relaxed-simd.generated';
import { playbackTables } from './tables';

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

async function prepare(): Promise<KernelKit> {
  const relaxed = decode(RELAXED_BINARY);
  const binary = WebAssembly.validate(relaxed)
    ? relaxed
    : decode((await import('./plain-simd.generated')).BINARY);
  const module = WebAssembly.compile(binary);
  return { tables: playbackTables(), module: await module };
}

let kit: Promise<KernelKit> | undefined;

/** Compiles the kernels, with fused multiply-add where the platform has it, and lays out their tables. */
export const kernelKit = (): Promise<KernelKit> => (kit ??= prepare());
