/** A guess that mapping loose samples took. It is no fault of the files. */
export interface Assumption {
  text: string;
  /** The other readings. To have one, open the same files again with its `assume`. */
  otherwise: { label: string; assume: string }[];
}
