import { FileError } from '../../instrument/file-error';
import type { JobOptions } from '../../instrument/progress';
import type { CoreHost } from '../core-host';
import { Links } from '../links';
import { disposedError } from '../worker-link';
import { checkLoadOptions, readInputs, type Input, type InputFile } from './inputs';
import type { LoadOptions, LoadResult } from './values';

/** Of a load's progress. Opening and building the MIP-maps share the rest equally. */
const DOWNLOAD_SHARE = 0.3;

/** Takes a sampler's `load` from its sources to a playing instrument. */
export class Loader {
  private readonly links = new Links();
  /** Of the load that is under way. */
  private warnings: string[] | null = null;
  private newest = 0;

  constructor(private readonly host: CoreHost) {
    host.onFileTrouble(({ message }) => this.warnings?.push(message) ?? console.warn(`Multum: ${message}`));
  }

  async load(source: unknown, options: LoadOptions = {}): Promise<LoadResult> {
    checkLoadOptions(options);
    const { baseUrl, onProgress, signal, choice, preset, assume } = options;
    const { inputs, roots } = readInputs(source, baseUrl);
    if (inputs.length === 0) throw new RangeError('There is no file to load: the list or map is empty');
    const { host } = this;
    const thisLoad = ++this.newest;
    let shown = 0;
    const within = (from: number, to: number): JobOptions => ({
      signal,
      onProgress: ({ label, fraction }) =>
        onProgress?.({ label, fraction: (shown = Math.max(shown, from + (to - from) * fraction)) }),
    });
    const urls = inputs.filter((input) => input instanceof URL);
    const fetchedAt = urls.length > 0 ? DOWNLOAD_SHARE : 0;
    const openedAt = (fetchedAt + 1) / 2;

    return this.links.load(urls, within(0, fetchedAt), async (fetched) => {
      const files = await Promise.all(
        inputs.map((input) => (input instanceof URL ? fetched[urls.indexOf(input)] : this.fileOf(input))),
      );
      const opening = within(fetchedAt, openedAt);
      const opened = await (roots
        ? host.run('openKeyMap', { files, roots }, opening)
        : host.run('open', { files, choice, preset, assume }, opening));
      const { path } = files[0];
      if (opened.kind === 'song') throw new FileError(path, 'a MIDI file is not an instrument');
      if (opened.kind === 'tuning') throw new FileError(path, 'load a tuning together with an instrument');
      if (opened.kind === 'choice')
        throw new FileError(path, `pass one of these as the choice: ${opened.paths.join(', ')}`);
      const { patch, warnings, assumptions } = opened;
      // Of two loads at once, the one asked for last stays, whichever is quicker.
      if (thisLoad === this.newest) {
        this.warnings = warnings;
        await host
          .setPatch(patch, within(openedAt, 1))
          .finally(() => this.warnings === warnings && (this.warnings = null));
      }
      onProgress?.({ label: patch.instrument.name, fraction: 1 });
      return { warnings, assumptions };
    });
  }

  dispose(): void {
    this.links.dispose(disposedError());
  }

  private async fileOf(input: Exclude<Input, URL>): Promise<InputFile> {
    if ('blob' in input) return input;
    const { path, audio } = input;
    const channels = Array.from({ length: audio.numberOfChannels }, (_, index) =>
      audio.getChannelData(index),
    );
    return { path, blob: await this.host.run('encodeAudio', { sampleRate: audio.sampleRate, channels }) };
  }
}
