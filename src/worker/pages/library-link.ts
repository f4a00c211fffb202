import type { Library } from '../../../worklet/engine/library/library';

type Calls = Exclude<keyof Library, 'setup' | 'own' | 'programOf'>;

/** The engine's library, on this thread or on the audio thread. */
export type LibraryLink = {
  [Name in Calls]: (
    ...parameters: Parameters<Library[Name]>
  ) => ReturnType<Library[Name]> | Promise<ReturnType<Library[Name]>>;
};

/** The audio thread unpacks one batch between two quanta. */
export async function inBatches<Item>(
  items: Item[],
  batchLength: number,
  send: (batch: Item[]) => Promise<unknown> | unknown,
): Promise<void> {
  for (let at = 0; at < items.length; at += batchLength) await send(items.slice(at, at + batchLength));
}
