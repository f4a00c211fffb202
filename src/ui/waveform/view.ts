import { clamp, type Frames } from '../../instrument/units';

/** The stretch of a sample that is shown. Its ends may be fractional. */
export interface View {
  from: Frames;
  to: Frames;
}

const NARROWEST_FRAMES = 16;

export const spanOf = (view: View): Frames => view.to - view.from;

/** Where a frame lies, from 0 at the left edge to 1 at the right. */
export const placeOf = (view: View, frame: Frames): number => (frame - view.from) / spanOf(view);

export const frameAt = (view: View, place: number): Frames => view.from + place * spanOf(view);

/** Where a pointer is across an element, from 0 to 1. */
export function placeIn(element: Element, clientX: number): number {
  const { left, width } = element.getBoundingClientRect();
  return (clientX - left) / width;
}

/** A view of `span` frames with `frame` at `place`, as far as a sample of `frames` allows. */
export function viewAround(frame: Frames, place: number, span: Frames, frames: Frames): View {
  const shown = Math.min(frames, Math.max(NARROWEST_FRAMES, span));
  const from = clamp(frame - place * shown, 0, frames - shown);
  return { from, to: from + shown };
}

/** Magnifies by `factor`, keeping what is at `place` where it is. */
export function zoomed(view: View, factor: number, place: number, frames: Frames): View {
  return viewAround(frameAt(view, place), place, spanOf(view) / factor, frames);
}

/** Moves right by a share of the view's width. */
export function panned(view: View, share: number, frames: Frames): View {
  return viewAround(frameAt(view, share), 0, spanOf(view), frames);
}

/** The view itself if it shows the frame; otherwise one as wide with the frame in the middle. */
export function showing(view: View, frame: Frames, frames: Frames): View {
  return frame >= view.from && frame <= view.to ? view : viewAround(frame, 0.5, spanOf(view), frames);
}

/** The smallest of 1, 2, 5, 10, 20… (or their tenths) that is at least `least`. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((step) => step * decade >= least) ?? 10);
}
