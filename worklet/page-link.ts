import type { PagePool } from './engine/pages/pool';

/** The audio thread's end of the port on which requests go to the worker, and pages come. */
export class PageLink {
  private readonly transfers: ArrayBuffer[] = [];

  constructor(
    private readonly pool: PagePool,
    private readonly port: MessagePort,
  ) {
    port.onmessage = ({ data: parcel }: MessageEvent<ArrayBuffer>) => {
      pool.receive(parcel);
      // Dropped here, a parcel would be garbage on the audio thread.
      this.transfers[0] = parcel;
      port.postMessage(parcel, this.transfers);
    };
  }

  sendRequests(): void {
    const { requests } = this.pool;
    if (requests[0] === 0) return;
    this.port.postMessage(requests);
    requests[0] = 0;
  }

  close(): void {
    this.port.onmessage = null;
    this.port.close();
  }
}
