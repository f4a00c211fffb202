// Every request is made on the page's thread, where the two workers share one queue and what has come.
import type { FileLink, RemoteFile } from '../../instrument/file-data';
import type { Purpose } from '../blocks';

/** An error would lose its class on the way. It reads on from a file's name: "the server answered 404". */
export interface Failure {
  reason: string;
}

export interface LinkService {
  /** The file at a path from the folder of the link. */
  find(input: { link: FileLink; path: string; ticket: string }): Promise<RemoteFile | Failure>;
  /** The range must lie within the file. */
  read(input: {
    file: RemoteFile;
    range: [start: number, end: number];
    purpose: Purpose;
    sampleName: string;
    ticket: string;
  }): Promise<Blob | Failure>;
  /** How far the call with this ticket has come, from 0 to 1. */
  fractionOf(ticket: string): Promise<number>;
  /** A sounding note needs the sample of this name. */
  hurry(sampleName: string): Promise<void>;
}

export type AskLinks = (name: keyof LinkService, input: unknown) => Promise<unknown>;

let ask: AskLinks;

export function reachLinksBy(way: AskLinks): void {
  ask = way;
}

export const askLinks = <Name extends keyof LinkService>(
  name: Name,
  input: Parameters<LinkService[Name]>[0],
): ReturnType<LinkService[Name]> => ask(name, input) as ReturnType<LinkService[Name]>;
