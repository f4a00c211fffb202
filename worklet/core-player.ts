import { expose } from 'comlink';
import type { CoreEngine } from './engine/core-engine';
import { EVENT_FIELDS } from './engine/events';
import { PageLink } from './page-link';
import type { Command, Start, ToProcessor } from './protocol';
import { rehearse } from './rehearsal';
import { inTurns } from './turns';

/** An engine, with the messages that go to it. */
export class CorePlayer<Played extends CoreEngine = CoreEngine> {
  onDisposed?: () => void;
  private libraryPort: MessagePort | null = null;
  private pageLink: PageLink | null = null;
  /** What has arrived during the rehearsal; `null` at any other time. */
  private heldMessages: ToProcessor[] | null = null;

  constructor(
    protected readonly engine: Played,
    protected readonly port: MessagePort,
  ) {
    engine.clock.frame = currentFrame;
    port.onmessage = ({ data }: MessageEvent<ToProcessor>) => this.receive(data);
  }

  process(outputs: Float32Array[][]): void {
    if (this.heldMessages) return;
    this.catchUp();
    this.render(outputs);
    this.pageLink?.sendRequests();
  }

  protected render(outputs: Float32Array[][]): void {
    this.engine.render(outputs[0][0], outputs[0][1]);
  }

  protected rehearsal(zones: Start['zones']): Generator<void> {
    return rehearse(this.engine, zones);
  }

  protected obey(command: Command): void {
    if (command.type === 'start') this.start(command);
    if (command.type === 'modes') this.engine.monitor.addModes(command.set);
    if (command.type === 'sync') this.port.postMessage(this.engine.clock.frame);
    if (command.type === 'dispose') this.dispose();
  }

  /** A browser skips a node while nothing listens to it, and the engine's clock then stands still. */
  private catchUp(): void {
    const { clock } = this.engine;
    if (currentFrame > clock.frame) clock.frame = currentFrame;
  }

  private receive(message: ToProcessor): void {
    if (this.heldMessages) this.heldMessages.push(message);
    else if (typeof message === 'number') this.engine.queue.push(message, 0, 0);
    else if (Array.isArray(message)) this.schedule(message);
    else this.obey(message);
  }

  private schedule(events: number[]): void {
    // A note's length counts from now.
    this.catchUp();
    for (let at = 0; at < events.length; at += EVENT_FIELDS)
      this.engine.queue.push(events[at], events[at + 1], events[at + 2]);
  }

  private start({ workerPorts, ownPorts: [sender, receiver], zones }: Start): void {
    const rehearsal = inTurns(this.rehearsal(zones));
    const held = (this.heldMessages = []);
    this.libraryPort = workerPorts.library;
    this.pageLink = new PageLink(this.engine.pool, workerPorts.pages);
    receiver.onmessage = () => {
      if (!rehearsal.next().done) return sender.postMessage(null);
      receiver.onmessage = null;
      receiver.close();
      expose(this.engine.library, workerPorts.library);
      this.heldMessages = null;
      for (const message of held) this.receive(message);
    };
    sender.postMessage(null);
  }

  private dispose(): void {
    this.libraryPort?.close();
    this.pageLink?.close();
    this.port.onmessage = null;
    this.port.close();
    this.onDisposed?.();
  }
}
