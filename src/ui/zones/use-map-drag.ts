import { useState, type ComponentProps, type KeyboardEvent, type PointerEvent } from 'react';
import type { Zone } from '../../instrument/zone';
import { shiftZones, type ZoneShift } from '../../instrument/zone-edits';
import { zonesAt } from '../../instrument/zone-lookup';
import { selectedZones, selectZones } from '../../state/selection';
import { replaceZones } from '../../state/zone-editing';
import * as map from './map-geometry';

const DRAG_PIXELS = 3;
const EDGE_PIXELS = { fine: 4, touch: 12 };

interface Drag {
  pointerId: number;
  from: map.Point;
  /** Without grips, it draws a frame to select with. */
  grips: map.Grips | null;
  /** A click on what was selected already goes on to the zone underneath. */
  wasSelected: boolean;
  hasMoved: boolean;
  shift: ZoneShift | null;
  frame: map.Area | null;
}

interface MapDrag {
  /** What the drag would do. The instrument changes only when it ends, however many zones move. */
  shift: ZoneShift | null;
  frame: map.Area | null;
  handlers: ComponentProps<'div'>;
}

function measure(event: PointerEvent): { point: map.Point; size: map.Size; reach: number } {
  const { left, top, width, height } = event.currentTarget.getBoundingClientRect();
  return {
    point: { x: event.clientX - left, y: event.clientY - top },
    size: { width, height },
    reach: event.pointerType === 'touch' ? EDGE_PIXELS.touch : EDGE_PIXELS.fine,
  };
}

const idsOf = (zones: Zone[]): string[] => zones.map((zone) => zone.id);
const addsToSelection = (event: PointerEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;

export function useMapDrag(zones: Zone[], selected: Zone[]): MapDrag {
  const [drag, setDrag] = useState<Drag | null>(null);

  function zonesUnder(event: PointerEvent): Zone[] {
    const { point, size } = measure(event);
    const { key, velocity } = map.cellAt(point, size);
    return zonesAt(zones, key, velocity);
  }

  function gripsOfSelection(event: PointerEvent): map.Grips | null {
    const { point, size, reach } = measure(event);
    const found = selected.map((zone) => map.gripsAt(zone, point, size, reach));
    return found.find((grips) => grips?.keys === 'both') ?? found.find(Boolean) ?? null;
  }

  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    if (event.button !== 0 || drag) return;
    // A value that is being typed takes effect on blur, and belongs to the selection as it is now.
    event.currentTarget.focus({ preventScroll: true });
    event.currentTarget.setPointerCapture(event.pointerId);
    const { point, size, reach } = measure(event);
    const [top] = zonesUnder(event);
    const held = addsToSelection(event) ? null : gripsOfSelection(event);
    const picks = !held && top !== undefined && !addsToSelection(event);
    if (picks) selectZones([top.id]);
    const grips = picks ? map.gripsAt(top, point, size, reach) : held;
    const { pointerId } = event;
    setDrag({
      pointerId,
      from: point,
      grips,
      wasSelected: held !== null,
      hasMoved: false,
      shift: null,
      frame: null,
    });
  }

  function moved(event: PointerEvent, { from, grips, ...rest }: Drag): Drag {
    const { point, size } = measure(event);
    const hasMoved = rest.hasMoved || Math.hypot(point.x - from.x, point.y - from.y) >= DRAG_PIXELS;
    const next = { ...rest, from, grips, hasMoved };
    if (!hasMoved) return next;
    if (!grips) return { ...next, frame: map.areaBetween(from, point, size) };
    const [across, up] = [point.x - from.x, from.y - point.y];
    const keys = Math.round((across * map.KEY_COUNT) / size.width);
    // No hand moves quite level, and a velocity is only a pixel or two high.
    const isLevel = grips.keys === 'both' && Math.abs(up) < Math.abs(across) / 4;
    const velocities = isLevel ? 0 : Math.round((up * map.VELOCITY_COUNT) / size.height);
    const shift = {
      keys: grips.keys && { grip: grips.keys, by: keys },
      velocities: grips.velocities && { grip: grips.velocities, by: velocities },
    };
    return { ...next, shift };
  }

  function onPointerMove(event: PointerEvent<HTMLElement>): void {
    if (drag?.pointerId === event.pointerId) setDrag(moved(event, drag));
    else if (!drag) event.currentTarget.style.cursor = map.cursorOf(gripsOfSelection(event));
  }

  function click(event: PointerEvent, wasSelected: boolean): void {
    const under = zonesUnder(event);
    if (under.length === 0) return;
    if (addsToSelection(event)) {
      const others = selected.filter((zone) => !under.includes(zone));
      const toggled = others.length < selected.length ? others : [...selected, under[0]];
      if (toggled.length > 0) selectZones(idsOf(toggled));
    } else if (wasSelected) {
      const next = selected.length === 1 ? under.indexOf(selected[0]) + 1 : 0;
      selectZones([under[next % under.length].id]);
    }
  }

  function onPointerUp(event: PointerEvent): void {
    if (drag?.pointerId !== event.pointerId) return;
    setDrag(null);
    const { shift, frame, wasSelected } = moved(event, drag);
    if (shift) return replaceZones(shiftZones(selectedZones(), shift));
    if (!frame) return click(event, wasSelected);
    const framed = zones.filter((zone) => map.touches(zone, frame));
    // Shift starts a frame over zones, where a plain drag would move them.
    const kept = event.ctrlKey || event.metaKey ? selected : [];
    if (framed.length > 0) selectZones([...new Set(idsOf([...kept, ...framed]))]);
  }

  function onKeyDownCapture(event: KeyboardEvent): void {
    if (!drag || event.key !== 'Escape') return;
    event.preventDefault();
    setDrag(null);
  }

  return {
    shift: drag?.shift ?? null,
    frame: drag?.frame ?? null,
    handlers: {
      onPointerDown,
      onPointerMove,
      onPointerUp,
      onPointerCancel: () => setDrag(null),
      onKeyDownCapture,
    },
  };
}
