/** Runs in the page. Names what is cut off where no scrolling brings it back, spills out of its panel, or lies under something else. */
export async function layoutFaults(): Promise<string[]> {
  await new Promise(requestAnimationFrame);
  const CONTROLS = 'button, input, select, summary, [role=slider]';
  /** These stand on a picture, may meet there, and reach over its edge on purpose. */
  const ON_PICTURES = '.keyboard *, .wave-box *, .curve *';
  const SLACK_PX = 1.5;
  const root = document.querySelector('dialog[open]') ?? document.body;
  const nameOf = (element: Element) =>
    element.ariaLabel ?? (element.textContent.slice(0, 30) || element.className);
  const faults: string[] = [];

  /** The part of it that is in view. */
  function follow(element: Element): DOMRect {
    let { left, right, top, bottom } = element.getBoundingClientRect();
    let [scrollsAcross, scrollsDown] = [false, false];
    for (
      let parent = element.parentElement;
      parent && parent !== document.body;
      parent = parent.parentElement
    ) {
      const { overflowX, overflowY } = getComputedStyle(parent);
      const box = parent.getBoundingClientRect();
      const isPanel = parent.matches('.section, .top-bar, .tab-bar, .compare');
      // The tabs must all be in view, since nothing shows that there are more.
      scrollsAcross ||= overflowX === 'auto' && !parent.matches('[role=tablist], .dialog-body');
      scrollsDown ||= overflowY === 'auto';
      const isWide = left < box.left - SLACK_PX || right > box.right + SLACK_PX;
      const isTall = top < box.top - SLACK_PX || bottom > box.bottom + SLACK_PX;
      if (
        (isWide && !scrollsAcross && (isPanel || overflowX !== 'visible')) ||
        (isTall && !scrollsDown && (isPanel || overflowY !== 'visible'))
      )
        faults.push(`${nameOf(element)} reaches out of ${parent.className || parent.role}`);
      if (overflowX !== 'visible') [left, right] = [Math.max(left, box.left), Math.min(right, box.right)];
      if (overflowY !== 'visible') [top, bottom] = [Math.max(top, box.top), Math.min(bottom, box.bottom)];
      if (parent === root) break;
    }
    return new DOMRect(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
  }

  const parts = [...root.querySelectorAll(`${CONTROLS}, .section, .display, .notice, .legend, .knob-value`)]
    .filter(
      (element) =>
        element.checkVisibility({ visibilityProperty: true }) &&
        element.clientWidth > 1 &&
        !element.matches(ON_PICTURES),
    )
    .map((element) => ({ element, box: follow(element) }));

  // On a low screen the page scrolls under the keys.
  const scrolls = document.documentElement.scrollHeight > innerHeight + 1;
  const solid = parts.filter(
    ({ element }) =>
      element.matches(`${CONTROLS}, .notice`) && !(scrolls && element.closest('.deck > :last-child')),
  );
  solid.forEach(({ element, box }, index) => {
    for (const { element: other, box: its } of solid.slice(index + 1)) {
      const across = Math.min(box.right, its.right) - Math.max(box.left, its.left);
      const down = Math.min(box.bottom, its.bottom) - Math.max(box.top, its.top);
      if (across > SLACK_PX && down > SLACK_PX && !element.contains(other))
        faults.push(`${nameOf(element)} and ${nameOf(other)} overlap`);
    }
  });

  for (const { element } of parts) {
    const isBlank =
      element.matches('.button') &&
      !element.querySelector('svg, .lamp') &&
      getComputedStyle(element).fontSize === '0px';
    if (isBlank) faults.push(`${nameOf(element)} is blank`);
  }
  if (document.documentElement.scrollWidth > document.documentElement.clientWidth)
    faults.push('the page scrolls sideways');
  if (document.querySelector('.deck > :last-child')!.getBoundingClientRect().bottom > innerHeight + 1)
    faults.push('the keys are out of view');
  const panel = document.getElementById('tab-panel')!;
  const isLarge = innerWidth >= 1024 && !document.querySelector('.notice');
  if (isLarge && panel.scrollHeight > panel.clientHeight + 1)
    faults.push(`the panel is ${panel.scrollHeight - panel.clientHeight} px too tall`);
  return faults;
}
