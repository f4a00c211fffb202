import { CC, CENTRE_14_BIT, RPN } from './numbers';

const UNSET = -1;

/** A channel's registered parameters, as 14-bit values, and the controllers that set them. */
export class ParameterEntry {
  private readonly values = new Int16Array(RPN.mpeConfiguration + 1);
  private selected: number = RPN.none;
  private isNrpnSelected = false;
  /** The fine byte given since the parameter was selected, which a later coarse byte must not wipe. */
  private fine = 0;

  constructor() {
    this.reset();
  }

  reset(): void {
    this.values.fill(UNSET);
    this.deselect();
  }

  deselect(): void {
    this.selected = RPN.none;
  }

  isSet(parameter: number): boolean {
    return this.values[parameter] !== UNSET;
  }

  get(parameter: number): number {
    if (this.isSet(parameter)) return this.values[parameter];
    if (parameter === RPN.bendRange) return 2 << 7;
    return parameter > RPN.coarseTuning ? 0 : CENTRE_14_BIT;
  }

  /** As `TuningPrograms` numbers them. */
  get tuningNumber(): number {
    return (this.get(RPN.tuningBank) & 0x3f80) | (this.get(RPN.tuningProgram) >> 7);
  }

  set(parameter: number, value: number): void {
    this.values[parameter] = Math.min(0x3fff, Math.max(0, value));
  }

  unset(parameter: number): void {
    this.values[parameter] = UNSET;
  }

  /** Returns the number of the parameter that changed, or `RPN.none`. */
  enter(controller: number, value: number): number {
    if (controller >= CC.nrpnFine) {
      this.isNrpnSelected = controller < CC.rpnFine;
      if (controller === CC.rpnFine) this.selected = (this.selected & 0x3f80) | value;
      if (controller === CC.rpnCoarse) this.selected = (value << 7) | (this.selected & 0x7f);
      this.fine = 0;
      return RPN.none;
    }
    const { selected } = this;
    if (this.isNrpnSelected || selected >= this.values.length) return RPN.none;
    const step = selected >= RPN.coarseTuning && selected <= RPN.tuningBank ? 1 << 7 : 1;
    if (controller === CC.dataFine) this.fine = value;
    if (controller === CC.dataCoarse) this.set(selected, (value << 7) | this.fine);
    else if (controller === CC.dataFine) this.set(selected, (this.get(selected) & 0x3f80) | value);
    else this.set(selected, this.get(selected) + (controller === CC.dataIncrement ? step : -step));
    return selected;
  }
}
