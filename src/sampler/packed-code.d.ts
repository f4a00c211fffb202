// The worker and the processor as text. The library's build makes these modules: see scripts/build/lib.
declare module 'virtual:packed-code' {
  export const processor: string;
  export const worker: string;
}

/** What the worker imports on demand. */
declare module 'virtual:packed-code/chunks' {
  export interface Chunk {
    /** The other chunks that it names in import statements, as `"./name"`. The worker's own is `index.js`. */
    imports: string[];
    /** All but the shortest texts are fetched when they are first needed. */
    code: string | (() => Promise<{ default: string }>);
  }
  export const chunks: Record<string, Chunk>;
}
