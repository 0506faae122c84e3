// Library internals that ship without usable types. `bundle.ts` resolves the prefix.
declare module "untyped:*";
declare module "d3-ease";
declare module "flow-remove-types";
declare module "flubber";
