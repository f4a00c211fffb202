import type { Assumption } from '../../instrument/assumption';

/** One way to read a set of files. */
export interface Reading {
  id: string;
  /** Says that it was taken. */
  text: string;
  /** Offers it. */
  label: string;
}

/** Settles what a set of files leaves open, by the user's word or else by a guess, and keeps the record. */
export class Decisions {
  readonly assumptions: Assumption[] = [];
  private readonly offered = new Set<string>();

  /** Each wish is `topic=id`. Of several on one topic, the last counts. */
  constructor(private readonly wishes: string[] = []) {}

  /** The first reading is the guess. */
  decide<One extends Reading>(topic: string, readings: One[]): One {
    const wishFor = ({ id }: Reading): string => `${topic}=${id}`;
    const wishes = readings.map(wishFor);
    for (const wish of wishes) this.offered.add(wish);
    const wished = this.wishes.findLast((wish) => wishes.includes(wish));
    const taken = readings.find((reading) => wishFor(reading) === wished) ?? readings[0];
    const otherwise = readings
      .filter((reading) => reading !== taken)
      .map((reading) => ({ label: reading.label, assume: wishFor(reading) }));
    if (otherwise.length > 0) this.assumptions.push({ text: taken.text, otherwise });
    return taken;
  }

  get unmetWishes(): string[] {
    return this.wishes.filter((wish) => !this.offered.has(wish));
  }
}
