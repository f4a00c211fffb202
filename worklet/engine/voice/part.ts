/** Marks state that belongs to one voice, as opposed to what it only refers to. */
export class VoicePart {
  /** Takes on the state of another of its kind. This allocates, so it serves edits and not notes. */
  copy(other: this): void {
    for (const key of Object.keys(this) as (keyof this)[]) {
      const own = this[key];
      if (own instanceof VoicePart) own.copy(other[key] as typeof own);
      else this[key] = other[key];
    }
  }
}
