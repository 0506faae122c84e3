const styles = `
@layer base, components;
@layer components {
  .spring-list { position: relative; overflow-x: clip; }
  .spring-list > * {
    position: absolute; inset-inline: 20px; padding: 10px; border-radius: var(--spring-radius, 16px);
    background: /*:surface*/;
    color: /*:text*/;
  }
}`;

const NAME = "spring-list";
const ANCHOR = "top";
const GAP = 10;
const ROLES = { stack: { role: "list" }, row: { role: "listitem" } };
