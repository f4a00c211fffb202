/** A number of the preset as it was saved, and as it follows a controller if it does. */
export interface Dial {
  value: number;
  turned?: {
    controller: number;
    /** For each value of the controller. */
    values: number[];
    /** Of the controls that turn it. */
    labels: string[];
  };
}

export function mapDial({ value, turned }: Dial, change: (value: number) => number): Dial {
  return {
    value: change(value),
    turned: turned && { ...turned, values: turned.values.map((one) => change(one)) },
  };
}

export const isOn = (value: number): boolean => value >= 0.5;

export const canBe = ({ value, turned }: Dial, test: (value: number) => boolean): boolean =>
  test(value) || Boolean(turned?.values.some((one) => test(one)));
