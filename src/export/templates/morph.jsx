/*:react*/
import { animated,/*:easings*/ useSpring } from "@react-spring/web";

const config = /*:config*/;
/*:helpers*/

export function Morph({ active, ...props }) {
/*:hooks*/
  return (
    <svg viewBox="/*:viewBox*/" overflow="visible" {...props}>
/*:paths*/
    </svg>
  );
}
/*:outlines*/
