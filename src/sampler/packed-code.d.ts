/** The worker and the processor as text. The library's build makes this module: see scripts/build/lib.ts. */
declare module 'virtual:packed-code' {
  export interface Chunk {
    /** The other chunks that it names in import statements, as `"./name"`. */
    imports: string[];
    /** A large decoder's text is fetched when it is first needed. */
    code: string | (() => Promise<{ default: string }>);
  }
  export const processor: string;
  export const workerEntry: string;
  export const workerChunks: Record<string, Chunk>;
}
