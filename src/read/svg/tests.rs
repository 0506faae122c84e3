use super::{Drawing, Shape};
use crate::export::morph::still;
use crate::testing::{assert_looks_like, shape, stack, svg};

#[track_caller]
fn assert_reads_as(text: &str, expected: &str) {
    assert_looks_like(&still(&stack(text, text), 0.0), expected);
    assert_eq!(shape(text).warnings, []);
}

#[track_caller]
fn assert_warns(text: &str, words: &str) {
    let warnings = shape(text).warnings;
    assert!(warnings.iter().any(|warning| warning.message.contains(words)), "{text}: {warnings:?}");
}

#[test]
fn components_are_read_with_their_default_props_and_constants() {
    let expected =
        svg("<path d='M4 4L20 12L4 20Z' fill='none' stroke='#c00' stroke-width='3' stroke-linejoin='round'/>");
    for component in [
        r##"export const Play = ({ size = 24, color = "#c00", ...props }: Props) => (
            <svg width={size} height={size} viewBox="0 0 24 24" fill="none" className={cn("a", props.b)} {...props}>
              {/* the triangle */}
              <path d="M4 4L20 12L4 20Z" stroke={color} strokeWidth={3} strokeLinejoin="round" />
            </svg>);"##,
        r"import Svg, { G, Polygon } from 'react-native-svg';
          const POINTS = '4,4 20,12 4,20';
          export default function Play(props) {
            return <Svg viewBox='0 0 24 24' onPress={() => props.a > 1}><G fill='none' strokeWidth={3}>
              <Polygon points={POINTS} stroke={'#c00'} strokeLinejoin='round' /></G></Svg>;
          }",
        r"function Play({ variant = 'line', isBusy }) {
            return <svg viewBox='0 0 24 24'>{isBusy && <circle r='9' />}{variant === 'solid' ? (<rect width='9' height='9' />) : (
              <><path d='M4 4L20 12L4 20Z' fill='none' stroke='#c00' strokeWidth='3' strokeLinejoin='round' /></>)}</svg>;
          }",
        r"const size = 9; function Other() { const tip = 'M0 0'; }
          function Play({ colour, size }) { const side = 2 * 12, tip = `M4 4L${side - 4} 12`;
            return <svg viewBox={'0 0 ' + side + ' 24'}><path d={tip + 'L4 20Z'} fill='none' stroke={colour} strokeWidth={size} strokeLinejoin='round' /></svg> }
          Play.defaultProps = { colour: '#c00', size: 3 };",
        r"import { Svg, Path } from 'react-native-svg';
          const Line = ({ d }) => <Path d={d} fill='none' stroke='#c00' strokeWidth={3} strokeLinejoin='round' />;
          export const Play = () => <Svg viewBox='0 0 24 24'>{['M4 4L20 12L4 20Z'].map((d) => <Line d={d} />)}</Svg>;",
        r"<motion.svg viewBox={`0 0 24 24`}><motion.path d='M4 4L20 12L4 20Z'
            style={{ fill: 'none', stroke: '#c00', strokeWidth: 3, strokeLinejoin: 'round' }} /></motion.svg>",
    ] {
        assert_reads_as(component, &expected);
    }
}

#[test]
fn what_a_component_works_out_at_run_time_is_named() {
    let component = |child: &str| format!("const A = (p) => <svg viewBox='0 0 24 24'><circle r={{9}} />{child}</svg>;");
    assert_warns(&component("<path d={outline(p)} />"), "outline(p)");
    assert_warns(&component("<Badge />"), "Badge");
    assert_warns(&component("{theme.isDark && <circle r={1} />}"), "theme.isDark");
    assert_warns(&component("<circle r={2} fill={theme.back} /><circle r={1} fill={theme.front} />"), "theme.front");
    assert_warns(&component("{p.dots.map((x) => <circle cx={x} r={1} />)}"), "p.dots");
}

#[test]
fn android_groups_scale_then_turn_then_shift_about_their_pivot() {
    let vector = r##"<vector xmlns:android="http://schemas.android.com/apk/res/android" android:width="48dp"
        android:height="48dp" android:viewportWidth="24" android:viewportHeight="24">
      <path android:pathData="M1 1h22v22H1z" android:fillColor="#8000ff00"/>
      <group android:pivotX="12" android:pivotY="12" android:scaleX="0.5" android:rotation="90" android:translateX="3">
        <clip-path android:pathData="M0 0h24v16H0z"/>
        <path android:pathData="M2 4L22 12L2 20z" android:fillColor="@android:color/white" android:strokeColor="#f00"
          android:strokeWidth="2" android:strokeLineJoin="round"/>
      </group></vector>"##;
    let expected = "<path d='M1 1h22v22H1z' fill='#00ff0080'/><clipPath id='a'><path d='M0 0h24v16H0z'/></clipPath>
        <path transform='translate(15 12) rotate(90) scale(.5 1) translate(-12 -12)' clip-path='url(#a)'
          d='M2 4L22 12L2 20z' fill='#fff' stroke='red' stroke-width='2' stroke-linejoin='round'/>";
    assert_reads_as(vector, &svg(expected));
    assert_warns(&vector.replace("#8000ff00", "@color/brand"), "@color/brand");
    assert_warns(
        &vector.replace("#8000ff00", "?attr/colorAccent").replace("#f00", "?attr/colorSurface"),
        "colorSurface",
    );
}

#[test]
fn css_shapes_and_bare_points_are_their_outlines() {
    let expected = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'><path d='M50 0L100 100H0Z'/></svg>";
    assert_reads_as(".tip { clip-path: polygon(50% 0, 100% 100%, 0 100%); }", expected);
    let bare = still(&stack("M50 0L100 100H0Z", "M50 0L100 100H0Z"), 0.0);
    for text in ["points=\"50,0 100,100 0,100\"", "50 0 100 100 0 100", "a { clip-path: path('M50 0L100 100H0Z') }"] {
        assert_reads_as(text, &bare);
    }
    let styled = svg("<style>.a { d: path('M2 2H22L12 20Z') }</style><path class='a'/><circle r='4'/>");
    assert_reads_as(&styled, &svg("<path d='M2 2H22L12 20Z'/><circle r='4'/>"));
}

#[test]
fn modern_paints_are_the_colours_that_a_browser_shows() {
    let line =
        |paint: &str| svg(&format!("<g style='--brand: #08f'><path d='M2 12H22' stroke-width='6' {paint}/></g>"));
    for (paint, colour) in [
        ("stroke='var(--brand)'", "#08f"),
        ("style='stroke: var(--other, rgb(0 128 0))'", "green"),
        ("stroke='oklch(62.8% 0.2577 29.23)'", "red"),
        ("stroke='#000' style='stroke: color(display-p3 0.5 0.5 0.5)'", "grey"),
    ] {
        assert_reads_as(&line(paint), &line(&format!("stroke='{colour}'")));
    }
    assert_warns(&line("stroke='var(--unknown)'"), "--unknown");
}

#[test]
fn a_non_scaling_stroke_keeps_its_width() {
    let scaled = "<path d='M1 1H5V11' transform='scale(4 2)' vector-effect='non-scaling-stroke' fill='none' stroke='red' stroke-width='2'/>";
    assert_reads_as(&svg(scaled), &svg("<path d='M4 2H20V22' fill='none' stroke='red' stroke-width='2'/>"));
}

#[test]
fn no_cut_off_text_panics() {
    let texts = [
        "const é = ({ a = '×' }) => <svg viewBox={`0 0 ${a} 9`} {...p}>{/* é */}{a ? <g /> : <path d={'M0 0H9V9'} style={{ a: 1 }} />}</svg>",
        "<svg><style>.é { d: path('M0 0H9V9'); fill: var(--é, oklch(1 0 0)) }</style><path class='é'/></svg>",
        "clip-path: polygon(evenodd, 0 0, calc(100% - 4px) 0, 50% 9é)",
    ];
    let cuts = texts.iter().flat_map(|text| text.char_indices().flat_map(|(at, _)| [&text[..at], &text[at..]]));
    let errors: Vec<String> =
        cuts.filter_map(|text| Some(Shape::read(text, Drawing::default()).err()?.to_string())).collect();
    assert!(errors.len() > 300 && errors.iter().all(|error| error.len() > 10));
}

#[test]
fn a_filter_never_takes_its_part_with_it() {
    let art = |reference: &str, filter: &str| {
        format!("<path d='M0 11h24v2H0z'/><g {reference}><circle cx='8' cy='12' r='6' fill='blue'/></g>{filter}")
    };
    let plain = svg(&art("", ""));
    for reference in ["filter='url(#gone)'", "style='filter: url(\"#gone\")'", "style='filter:url(&quot;#gone&quot;)'"]
    {
        assert_reads_as(&svg(&art(reference, "")), &plain);
    }
    for step in ["<feDropShadow stdDeviation={1} />", "<FeGaussianBlur stdDeviation='1' />", "<Shadow />"] {
        let body = art("filter='url(#a)'", &format!("<filter id='a'>{step}</filter>"));
        let component = format!("export const Art = () => <svg viewBox='0 0 24 24'>{body}</svg>;");
        assert_looks_like(&still(&stack(&component, &component), 0.0), &plain);
        assert!(stack(&component, &plain).warnings.iter().any(|warning| warning.message.contains("Filters")));
    }
}
