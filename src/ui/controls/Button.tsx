import type { ComponentProps, JSX } from 'react';
import { Icon, type IconName } from './Icon';

interface ButtonProps extends ComponentProps<'button'> {
  /** `primary` is for the one thing to do next; `quiet` has no face until it is pointed at. */
  variant?: 'plain' | 'primary' | 'quiet' | 'danger';
  icon?: IconName;
  /** The spoken name and tooltip of a button that shows only an icon. */
  label?: string;
}

export function Button({
  variant = 'plain',
  icon,
  label,
  className = '',
  children,
  ...rest
}: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      className={`button ${variant} ${children === undefined ? 'square' : ''} ${className}`}
      aria-label={label}
      title={label}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
