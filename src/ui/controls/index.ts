// What is listed here is part of a first visit's download.
import './controls.css';

export { Button } from './Button';
export { ControlKnob } from './ControlKnob';
export { Dialog } from './Dialog';
export { Icon } from './Icon';
export { Knob } from './Knob';
export { Section } from './Section';
export { Segmented } from './Segmented';
export { Select, type Option } from './Select';
export { takeFocus } from './take-focus';
export { Toggle } from './Toggle';
export { themeColor, useCanvas, watchTheme, type Surface } from './use-canvas';
