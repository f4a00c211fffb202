// Writes a zip as its files come, so that none has to be held.
import { joinBytes, type Bytes } from '../bytes';
import { crc32 } from './crc32';
import { endOf, headersOf } from './headers';

/** Every byte is written once. A file's header comes after its content, since it holds the checksum. */
export type WriteAt = (bytes: Bytes, position: number) => void | Promise<void>;

export class ZipWriter {
  private readonly directory: Bytes[] = [];
  private position = 0;

  constructor(private readonly writeAt: WriteAt) {}

  /** The file is stored as it is, and must be under 4 GB. The zip may be of any size. */
  async add(path: string, pieces: AsyncIterable<Bytes> | Bytes[]): Promise<void> {
    const offset = this.position;
    const content = { packedBytes: 0, isDeflated: false, size: 0, crc: 0 };
    const start = offset + headersOf(path, content, offset).local.length;
    for await (const bytes of pieces) {
      content.crc = crc32(bytes, content.crc);
      await this.writeAt(bytes, start + content.size);
      content.packedBytes = content.size += bytes.length;
    }
    const { local, central } = headersOf(path, content, offset);
    await this.writeAt(local, offset);
    this.directory.push(central);
    this.position = start + content.size;
  }

  async end(): Promise<void> {
    const listing = joinBytes(this.directory);
    const end = endOf(this.directory.length, listing.length, this.position);
    await this.writeAt(joinBytes([listing, end]), this.position);
  }
}
