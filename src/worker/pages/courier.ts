import { ANSWER, PARCEL_BYTES, PARCEL_PAGES, placeInParcel } from '../../../worklet/engine/pages/messages';

/** So the audio thread never has more than these to copy before it can render again. */
const MOST_PARCELS = 4;

export type Answer = Record<Exclude<keyof typeof ANSWER, 'fields'>, number>;

/** Carries pages to the engine, in a few parcels that go back and forth. */
export class Courier {
  private parcel: ArrayBuffer | null = null;
  private onReceived: (() => void)[] = [];
  private readonly spare: ArrayBuffer[] = [];
  private readonly underWay: Promise<void>[] = [];

  /** `deliver` resolves to the parcel once the engine has emptied it. */
  constructor(private readonly deliver: (parcel: ArrayBuffer) => Promise<ArrayBuffer>) {}

  /** Resolves once the page is copied. A parcel leaves when it is full, or on `flush`. */
  async pack(
    { sourceId, page, words }: Answer,
    content: Float32Array,
    onReceived: () => void,
  ): Promise<void> {
    while (!this.parcel && this.underWay.length >= MOST_PARCELS) await this.underWay[0];
    this.parcel ??= this.spare.pop() ?? new ArrayBuffer(PARCEL_BYTES);
    const index = this.onReceived.push(onReceived) - 1;
    const [header, at] = [new Int32Array(this.parcel), 1 + index * ANSWER.fields];
    header[0] = index + 1;
    header[at + ANSWER.sourceId] = sourceId;
    header[at + ANSWER.page] = page;
    header[at + ANSWER.words] = words;
    if (words > 0) new Float32Array(this.parcel).set(content.subarray(0, words), placeInParcel(index));
    if (header[0] === PARCEL_PAGES) this.flush();
  }

  flush(): void {
    const { parcel, onReceived } = this;
    if (!parcel) return;
    this.parcel = null;
    this.onReceived = [];
    this.underWay.push(
      this.deliver(parcel).then((emptied) => {
        this.underWay.shift();
        this.spare.push(emptied);
        for (const tell of onReceived) tell();
      }),
    );
  }
}
