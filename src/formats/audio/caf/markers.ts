// The root and loop of a CAF file. A marker lies between two frames, so a loop's end is exclusive.
import type { Loop, LoopType } from '../../../instrument/sample';
import type { Frames } from '../../../instrument/units';
import { bytesOf, tagAt } from '../../bytes';
import type { SamplerData } from '../decoding';

const [INSTRUMENT_BYTES, LIST_HEADER_BYTES, REGION_HEADER_BYTES, MARKER_BYTES] = [28, 8, 12, 28];
const FLAG = { loops: 1, forward: 2, backward: 4 };
/** The types of the markers at the ends of a sustain loop, of a release loop and of a region. */
const LOOP_MARKERS = [
  ['slbg', 'slen'],
  ['rlbg', 'rlen'],
];
const REGION_MARKERS = ['rbeg', 'rend'];

interface Marker {
  type: string;
  frame: Frames;
}

interface Region {
  id: number;
  flags: number;
  markers: Marker[];
}

function markersAt(chunk: DataView, start: number, count: number): Marker[] {
  const length = Math.min(count, (chunk.byteLength - start) / MARKER_BYTES);
  return Array.from({ length }, (_, index) => start + index * MARKER_BYTES).map((at) => ({
    type: tagAt(bytesOf(chunk), at),
    frame: Math.round(chunk.getFloat64(at + 4)),
  }));
}

function regionsIn(chunk: DataView): Region[] {
  const regions: Region[] = [];
  let at = LIST_HEADER_BYTES;
  while (at + REGION_HEADER_BYTES <= chunk.byteLength && regions.length < chunk.getUint32(4)) {
    const [id, flags, count] = [0, 4, 8].map((field) => chunk.getUint32(at + field));
    regions.push({ id, flags, markers: markersAt(chunk, at + REGION_HEADER_BYTES, count) });
    at += REGION_HEADER_BYTES + count * MARKER_BYTES;
  }
  return regions;
}

function loopBetween(from: Marker | undefined, to: Marker | undefined, type: LoopType): Loop | null {
  return from && to && from.frame >= 0 && to.frame > from.frame
    ? { start: from.frame, end: to.frame, type }
    : null;
}

function markedLoop(markers: Marker[], pairs: string[][], type: LoopType): Loop | null {
  const find = (wanted: string): Marker | undefined => markers.find((marker) => marker.type === wanted);
  return pairs.map(([from, to]) => loopBetween(find(from), find(to), type)).find(Boolean) ?? null;
}

function loopOfRegion({ flags, markers }: Region): Loop | null {
  const type = flags & FLAG.backward ? (flags & FLAG.forward ? 'pingpong' : 'backward') : 'forward';
  return (
    markedLoop(markers, [...LOOP_MARKERS, REGION_MARKERS], type) ??
    loopBetween(markers[0], markers.at(-1), type)
  );
}

/** The loop is the instrument's sustain region, or else any region that loops, or else between loop markers. */
export function readCafSamplerChunks(inst: DataView, regn: DataView, mark: DataView): SamplerData {
  const hasInstrument = inst.byteLength >= INSTRUMENT_BYTES;
  const [note, sustainId] = hasInstrument ? [inst.getFloat32(0), inst.getUint32(16)] : [0, undefined];
  const looping = regionsIn(regn).filter(({ flags }) => flags & FLAG.loops);
  const regions = [...looping.filter(({ id }) => id === sustainId), ...looping];
  const markers =
    mark.byteLength >= LIST_HEADER_BYTES ? markersAt(mark, LIST_HEADER_BYTES, mark.getUint32(4)) : [];
  return {
    root: note > 0 && note < 128 ? Math.round(note * 1e4) / 1e4 : null,
    loop: regions.map(loopOfRegion).find(Boolean) ?? markedLoop(markers, LOOP_MARKERS, 'forward'),
  };
}
