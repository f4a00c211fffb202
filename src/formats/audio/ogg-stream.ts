// The first Vorbis, Opus or FLAC stream of an Ogg file: its headers, its end, and where its frames lie.
import { tagAt } from '../bytes';
import type { Decoding } from './decoding';
import { oggCodecOf, type OggCodec } from './ogg-codecs';
import { MAX_PAGE_BYTES, pagesOf, type OggPage } from './ogg-pages';

const beginsAudio = ({ isFirst, packets }: OggPage): boolean =>
  isFirst && packets.length > 0 && oggCodecOf(packets[0]) !== undefined;

/** Where a page ends, and how many frames the stream has counted by then. */
interface PageEnd {
  offset: number;
  granule: number;
}

export class OggStream {
  /** As far as the file has been gone through. */
  private readonly ends: PageEnd[] = [];
  private hasEnded = false;

  private constructor(
    private readonly file: Decoding,
    readonly codec: OggCodec,
    readonly headers: Uint8Array[],
    private readonly first: OggPage,
  ) {}

  static async open(file: Decoding): Promise<OggStream> {
    let stream: OggStream | undefined;
    for await (const page of pagesOf(file)) {
      if (page.followsDamage) file.warnDamaged();
      const codec = stream || !beginsAudio(page) ? undefined : oggCodecOf(page.packets[0]);
      if (codec) stream = new OggStream(file, codec, [], page);
      if (stream?.first.serial === page.serial) {
        const missing = stream.codec.headerPackets - stream.headers.length;
        stream.headers.push(...page.packets.slice(0, missing));
        if (page.packets.length >= missing) return stream;
      }
      await file.step(0);
    }
    if (stream) throw file.error('the Ogg file ends before its audio begins');
    if (tagAt(await file.read(0, 64), 0, 64).includes('Speex')) throw file.unsupported('Speex inside Ogg');
    throw file.error('the Ogg file has no Vorbis, Opus or FLAC header');
  }

  /** Its pages without the headers, from its start or from the end of a page. Others may lie among them. */
  async *audioPages(from?: number): AsyncGenerator<OggPage> {
    let headersLeft = from === undefined ? this.headers.length : 0;
    let followsDamage = false;
    for await (const page of pagesOf(this.file, from ?? this.first.start)) {
      followsDamage ||= page.followsDamage;
      if (page.serial !== this.first.serial) continue;
      if (followsDamage) this.file.warnDamaged();
      const packets = page.packets.slice(headersLeft).filter((packet) => packet.length > 0);
      headersLeft = Math.max(0, headersLeft - page.packets.length);
      if (packets.length > 0 || page.isLast) yield { ...page, packets, followsDamage };
      if (page.isLast) return;
      followsDamage &&= packets.length === 0;
    }
  }

  /** Most files end with the stream's last page. Any other is gone through. */
  async lastGranule(): Promise<number> {
    const { file, first } = this;
    // On a server every byte counts, and the last page is seldom much longer than the first.
    const opening: OggPage | undefined = (await this.audioPages().next()).value;
    const likelyBytes = opening ? Math.ceil(1.25 * (opening.end - opening.start)) : 0;
    for (const tailBytes of [likelyBytes, MAX_PAGE_BYTES]) {
      for await (const page of pagesOf(file, Math.max(0, file.size - tailBytes), tailBytes)) {
        const isOwnEnd = page.serial === first.serial && page.isLast && page.granule > 0;
        if (isOwnEnd && page.end === file.size) return page.granule;
      }
    }
    let [granule, hasEnded] = [0, false];
    for await (const page of pagesOf(file, first.end)) {
      if (beginsAudio(page)) file.warn('it holds several streams; only the first was read');
      if (page.serial === first.serial && !hasEnded) {
        granule = Math.max(granule, page.granule);
        hasEnded = page.isLast;
      }
      await file.step(page.end / file.size);
    }
    if (!hasEnded) file.warnCutOff();
    return granule;
  }

  /** Where to start decoding for all after `granule`, unless at the start. It is never on the last page. */
  async offsetBefore(granule: number): Promise<number | undefined> {
    const { ends } = this;
    const hasPassed = (): boolean => (ends.at(-1)?.granule ?? -Infinity) > granule;
    if (!this.hasEnded && !hasPassed()) {
      for await (const page of this.audioPages(ends.at(-1)?.offset)) {
        this.hasEnded = page.isLast;
        if (page.granule >= 0 && !page.isLast) ends.push({ offset: page.end, granule: page.granule });
        if (hasPassed()) break;
      }
    }
    const index = ends.findLastIndex((end) => end.granule <= granule);
    return ends[Math.min(index, ends.length - 2)]?.offset;
  }
}
