import { useLayoutEffect, useRef, type JSX } from 'react';
import { clamp } from '../../instrument/units';
import type { ChoiceProps } from './Select';

const GAP_PX = 6;

interface OptionListProps<Value> extends ChoiceProps<Value> {
  anchor: HTMLElement;
  onClose(): void;
}

/** A select's choices, in the page. The system's own list has one line for each, and would end a held note. */
export function OptionList<Value extends string | number>(props: OptionListProps<Value>): JSX.Element {
  const { label, value, options, anchor, onChange, onClose } = props;
  const ref = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const list = ref.current;
    if (!list) return;
    list.showPopover?.();
    const { left, top, bottom } = anchor.getBoundingClientRect();
    const isAbove = top > innerHeight - bottom;
    list.style.maxHeight = `${(isAbove ? top : innerHeight - bottom) - 2 * GAP_PX}px`;
    list.style.left = `${clamp(left, GAP_PX, innerWidth - list.offsetWidth - GAP_PX)}px`;
    list.style.top = `${isAbove ? top - list.offsetHeight - GAP_PX : bottom + GAP_PX}px`;
  }, [anchor]);

  useLayoutEffect(() => {
    const controller = new AbortController();
    const options = { capture: true, signal: controller.signal };
    function onPress({ target }: Event): void {
      if (target !== anchor && !ref.current?.contains(target as Node)) onClose();
    }
    function onKeyDown(event: KeyboardEvent): void {
      // Elsewhere Escape is the panic key.
      if (event.key === 'Escape') event.preventDefault();
      if (['Escape', 'Tab', 'Enter', ' '].includes(event.key)) onClose();
    }
    addEventListener('pointerdown', onPress, options);
    addEventListener('keydown', onKeyDown, options);
    addEventListener('resize', onClose, options);
    return () => controller.abort();
  }, [anchor, onClose]);

  return (
    <div ref={ref} popover="manual" className="option-list" role="group" aria-label={`Choices for ${label}`}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          tabIndex={-1}
          aria-current={option.value === value}
          disabled={option.disabled}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => {
            onChange(option.value);
            onClose();
          }}
        >
          {option.label} {option.about && <span className="hint">{option.about}</span>}
        </button>
      ))}
    </div>
  );
}
