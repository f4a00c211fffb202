import type { ReadContext } from './input';

/** A context for one part of a job, whose own progress fills the bar between two fractions. */
export function partOf(context: ReadContext, from: number, to: number): ReadContext {
  return {
    step: ({ label, fraction }) => context.step({ label, fraction: from + fraction * (to - from) }),
    keep: (sample, audio) => context.keep(sample, audio),
    decodeNatively: context.decodeNatively,
  };
}
