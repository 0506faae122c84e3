import { useState } from "react";
import { animated,/*:easings*/ useSpring } from "@react-spring/three";
/*:import*/

/*:geometry*/
const mix = (from, to, t) => from.map((start, axis) => start + (to[axis] - start) * t);
/*:squash*/

export function SpringMesh(/*:props*/) {
  const [active, setActive] = useState(false);
  const { progress } = useSpring({ progress: active ? 1 : 0, config: /*:config*/ });
  return (
    <animated.mesh
      castShadow
      geometry={geometry}
      scale={progress.to((t) => /*:scale*/)}
      rotation={progress.to((t) => mix(/*:rotation*/, t))}
      position={progress.to((t) => mix(/*:position*/, t))}
      onClick={() => setActive(!active)}
    >
      <animated.meshStandardMaterial roughness={/*:roughness*/} color={progress.to([0, 1], ["/*:from*/", "/*:to*/"])} />
    </animated.mesh>
  );
}
