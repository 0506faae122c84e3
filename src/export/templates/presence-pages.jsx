const styles = `
@layer base, components;
@layer components {
  .spring-pages { display: grid; grid-template-columns: 100%; overflow-x: clip; }
  .spring-pages-page { grid-area: 1 / 1; }
}`;

«export interface PageChangeProps<Page> extends Paces {
  page: Page;
  className?: string;
  children: (page: Page) => ReactNode;
}»

export function PageChange«<Page>»({ page, className = "", children: render, ...paces }«: PageChangeProps<Page>») {
  const transitions = useTransition([page], {
    ...usePhases(paces),
    initial: settings.enter,
    exitBeforeEnter: settings.waitForExit,
  });
  return (
    <div className={`spring-pages ${className}`}>
      <style href="spring-pages" precedence="spring">{styles}</style>
      {transitions((style, shown) => (
        <animated.div inert={shown !== page} className="spring-pages-page" style={style}>
          {render(shown)}
        </animated.div>
      ))}
    </div>
  );
}
