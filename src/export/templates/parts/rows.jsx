const styles = `
@layer base, components;
@layer components {
  .spring-rows { display: grid; gap: 6px; }
  .spring-rows-row {
    display: grid; align-items: center; box-sizing: border-box; min-height: 56px; padding: 6px 12px;
    border-radius: var(--spring-radius, 12px);
    background: /*:surface*/;
    color: /*:text*/;
  }
}`;

«interface RowsProps {
  springs: { progress: SpringValue<number> }[];
  isOpen: (row: number) => boolean;
  className?: string;
  rows: ReactNode[];
}»

function Rows({ springs, isOpen, className = "", rows }«: RowsProps») {
  return (
    <div className={`spring-rows ${className}`}>
      <style href="spring-rows" precedence="spring">{styles}</style>
      {rows.map((content, row) => (
        <animated.div
          key={isValidElement(content) ? content.key : row}
          inert={!isOpen(row)}
          className="spring-rows-row"
          style={{ opacity: springs[row].progress, x: springs[row].progress.to([0, 1], [-110, 0]) }}
        >
          {content}
        </animated.div>
      ))}
    </div>
  );
}
