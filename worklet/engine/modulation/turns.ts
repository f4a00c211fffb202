import type { Zone } from '../../../src/instrument/zone';
import { scrambled } from '../random';

/**
 * Which place of a round robin, from 0, plays on a turn of a key. Shuffled, the even turns are drawn freely, and each
 * odd one from the places that its neighbours leave. So none comes twice running, and nothing has to be remembered.
 */
export function placeOnTurn({ length, isShuffled }: Zone['sequence'], turn: number, key: number): number {
  if (!isShuffled || length < 3) return turn % length;
  let place = scrambled(key, turn) % length;
  while (
    turn & 1 &&
    (place === scrambled(key, turn - 1) % length || place === scrambled(key, turn + 1) % length)
  )
    place = (place + 1) % length;
  return place;
}
