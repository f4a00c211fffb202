import { transfer } from 'comlink';
import type { Library } from '../../../worklet/engine/library/library';
import { BLOCK } from './half-band';

type Calls =
  'makeRoom' | 'addSource' | 'writeSource' | 'beginProgram' | 'addZones' | 'commit' | 'dropStaged' | 'clear';

/** The engine's library, on this thread or on the audio thread. */
export type LibraryLink = {
  [Name in Calls]: (
    ...parameters: Parameters<Library[Name]>
  ) => ReturnType<Library[Name]> | Promise<ReturnType<Library[Name]>>;
};

/** 256 kB. The audio thread never has more than `PIECES_UNDER_WAY` to copy before it can render again. */
const PIECE_WORDS = 65536;
const PIECES_UNDER_WAY = 3;

/** Carries MIP-maps to the engine in bounded pieces, through a few buffers that go back and forth. */
export class Uploader {
  private readonly underWay: Promise<Float32Array>[] = [];

  constructor(private readonly library: LibraryLink) {}

  async upload(
    key: string,
    blocks: Iterable<Float32Array>,
    onPiece: (words: number) => Promise<void>,
  ): Promise<void> {
    let piece = await this.freePiece();
    let [offset, filled] = [0, 0];
    const send = async (): Promise<void> => {
      const full = transfer(piece.subarray(0, filled), [piece.buffer]);
      const returned = Promise.resolve(this.library.writeSource(key, offset, full));
      // If the job is cancelled, nobody waits for this any more.
      returned.catch(() => undefined);
      this.underWay.push(returned);
      offset += filled;
      await onPiece(filled);
    };
    for (const block of blocks) {
      piece.set(block, filled);
      filled += block.length;
      if (PIECE_WORDS - filled >= BLOCK) continue;
      await send();
      piece = await this.freePiece();
      filled = 0;
    }
    await send();
  }

  async finish(): Promise<void> {
    await Promise.all(this.underWay.splice(0));
  }

  private async freePiece(): Promise<Float32Array> {
    const returned = this.underWay.length >= PIECES_UNDER_WAY ? await this.underWay.shift() : undefined;
    return returned ? new Float32Array(returned.buffer) : new Float32Array(PIECE_WORDS);
  }
}
