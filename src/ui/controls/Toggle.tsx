import type { ComponentProps, JSX } from 'react';

interface ToggleProps extends Omit<ComponentProps<'button'>, 'onChange'> {
  /** The spoken name. It is also what is shown, unless there are children. */
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Toggle({ label, checked, onChange, children, ...rest }: ToggleProps): JSX.Element {
  return (
    <button
      type="button"
      role="switch"
      className="toggle"
      aria-checked={checked}
      aria-label={label}
      onClick={() => onChange(!checked)}
      {...rest}
    >
      <span className="toggle-track" />
      {children ?? label}
    </button>
  );
}
