const styles = `
@layer base, components;
@layer components {
  .spring-toasts { position: relative; overflow-x: clip; pointer-events: none; }
  .spring-toasts > * {
    position: absolute; inset-inline: 20px; padding: 14px; pointer-events: auto;
    border-radius: var(--spring-radius, 18px); box-shadow: /*:shadow*/;
    background: /*:surface*/;
    color: /*:text*/;
  }
}`;

const NAME = "spring-toasts";
const ANCHOR = "bottom";
const GAP = 8;
// Keep it mounted while it is empty: a screen reader announces only what is added to a region it already knows.
const ROLES = {
  stack: { role: "status", "aria-live": "polite", "aria-atomic": false },
  row: {},
}« as const»;
