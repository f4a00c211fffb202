import { PLAIN_SIMD, RELAXED_SIMD } from './binaries.generated';
import type { KernelKit } from './kernels';
import { playbackTables } from './tables';

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

async function prepare(): Promise<KernelKit> {
  const relaxed = decode(RELAXED_SIMD);
  const module = WebAssembly.compile(WebAssembly.validate(relaxed) ? relaxed : decode(PLAIN_SIMD));
  return { tables: playbackTables(), module: await module };
}

let kit: Promise<KernelKit> | undefined;

/** Compiles the kernels, with fused multiply-add where the platform has it, and lays out their tables. */
export const kernelKit = (): Promise<KernelKit> => (kit ??= prepare());
