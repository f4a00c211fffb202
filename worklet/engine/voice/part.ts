/** Marks state that belongs to one voice, as opposed to what it only refers to. Its lists and arrays are its own. */
export class VoicePart {
  /** Takes on the state of another of its kind. This allocates, so it serves edits and not notes. */
  copy(other: this): void {
    for (const key of Object.keys(this) as (keyof this)[]) {
      const [own, theirs] = [this[key], other[key]];
      if (own instanceof VoicePart) own.copy(theirs as typeof own);
      else if (own instanceof Float64Array) own.set((theirs as typeof own).subarray(0, own.length));
      else if (Array.isArray(own)) own.forEach((part: VoicePart, i) => part.copy((theirs as VoicePart[])[i]));
      else this[key] = theirs;
    }
  }
}
