use serde_json::json;

use crate::document::CarouselSettings;
use crate::export::carousel;
use crate::sim::scroll::{ListLibrary, Platform, Rate, RateName, SnapMode};
use crate::warning::{Code, Warning};

fn read(text: &str) -> (CarouselSettings, Vec<Warning>) {
    assert!(CarouselSettings::is_likely(text), "{text}");
    CarouselSettings::read(text, None).unwrap_or_else(|error| panic!("{error}: {text}"))
}

/// The viewport, count, card, gap and two paddings.
fn sizes(settings: &CarouselSettings) -> [f64; 6] {
    let it = &settings.scroller;
    [it.viewport, it.item_count.into(), it.item_size, it.gap, it.padding_start, it.padding_end]
        .map(|it| (it * 100.0).round() / 100.0)
}

fn codes(settings: &CarouselSettings) -> Vec<Code> {
    settings.findings(&settings.platforms(), &[]).into_iter().map(|finding| finding.warning.code).collect()
}

const CARD: &str = "renderItem={() => <View style={{ width: 200 }} />}";

#[test]
fn items_are_counted() {
    for (data, count) in [
        ("[a, b, require('./c.png')]", 3),
        ("[...PAIR, 0, ...PAIR]", 5),
        ("Array.from({ length: 6 * 4 }, (_, hour) => ({ hour }))", 24),
        ("[...Array(7).keys()]", 7),
        ("new Array(5000).fill(0)", 5000),
        ("Array.from({ length: 100000 }, (_, index) => index)", 100_000),
        ("PAIR.concat(PAIR).slice(1)", 3),
        ("[1, 2, 3, 4, 5, 6].filter((n) => n % 3 !== 0)", 4),
    ] {
        let (list, warnings) = read(&format!(
            "const PAIR: Array<{{ id: number }}> = [x, y];\n<FlatList horizontal pagingEnabled data={{{data}}} {CARD} />"
        ));
        assert_eq!((list.scroller.item_count, list.size_assumed), (count, false), "{data}");
        assert!(!warnings.iter().any(|it| it.message.contains("itemCount")), "{data}");
    }
    for data in ["photos", "[first, ...photos]", "filled", "state"] {
        let start = "const filled = [0, 1]; filled.push(2); const [state, setState] = useState([]);";
        let (_, warnings) = read(&format!("{start}\n<FlatList horizontal pagingEnabled data={{{data}}} {CARD} />"));
        assert!(warnings.iter().any(|it| it.message.contains("`itemCount` is 10")), "{data}");
    }
}

#[test]
fn a_components_default_props_count_however_they_are_written() {
    let list = format!("<FlatList horizontal pagingEnabled data={{#}} {CARD} />");
    for (component, data) in [
        ("class A extends B { render() { return @; } }\nA.defaultProps = { pages: [1, 2, 3] };", "this.props.pages"),
        (
            "class A extends B { static defaultProps = { pages: [1, 2, 3] };\nrender() { return @; } }",
            "this.props.pages",
        ),
        ("const A = ({ pages }) => @;\nA.defaultProps = { pages: [1, 2, 3] };", "pages"),
    ] {
        // With an import it is oxc that parses it.
        for start in ["", "import B from 'b';\n"] {
            let text = start.to_owned() + &component.replace('@', &list.replace('#', data));
            assert_eq!(read(&text).0.scroller.item_count, 3, "{text}");
        }
    }
}

#[test]
fn cards_and_the_room_around_them_are_measured() {
    let declarations = "const Icon = () => <Image style={{ width: 24 }} />;
        function Card({ size = 300 }: Props) { return <View style={{ width: size, marginRight: 20 }}><Icon /></View>; }
        const renderItem = ({ item }) => <Card item={item} />;
        const DATA = ['a', 'b', 'c', 'd'];";
    for (list, expected) in [
        ("<FlatList # data={DATA} ListEmptyComponent={<Icon />} renderItem={renderItem} />", [390, 4, 300, 20, 0, 20]),
        (
            "<FlatList # data={DATA} renderItem={() => <Pressable style={({ pressed }) => [{ width: 90 }, pressed && { width: 80 }]} />} />",
            [390, 4, 90, 0, 0, 0],
        ),
        (
            "import { SCREEN_WIDTH } from './sizes';
             <FlatList # data={DATA} renderItem={() => <View style={[{ width: SCREEN_WIDTH / 3 }, isChosen && { opacity: 1 }]} />} />",
            [390, 4, 130, 0, 0, 0],
        ),
        ("<FlatList # data={DATA} renderItem={() => <Card size={180} />} />", [390, 4, 180, 20, 0, 20]),
        (
            "<FlatList # data={DATA} ItemSeparatorComponent={() => <View style={{ width: 8 }} />} ListHeaderComponent={<Icon />} renderItem={renderItem} />",
            [390, 4, 300, 28, 24, 20],
        ),
        (
            "<ScrollView # style={{ marginHorizontal: 20 }}>{DATA.map(() => <View style={{ padding: 10 }}><Icon /></View>)}</ScrollView>",
            [350, 4, 44, 0, 0, 0],
        ),
        (
            "<FlatList # data={DATA} renderItem={({ index }) => <View style={{ width: 100, marginLeft: index === 0 ? 30 : 6 }} />} />",
            [390, 4, 100, 6, 30, 0],
        ),
        (
            "<FlatList # data={[{ edge: 1 }, ...DATA, { edge: 1 }]} renderItem={({ item }) => item.edge ? <View style={{ width: 45 }} /> : <Card />} />",
            [390, 4, 300, 20, 45, 65],
        ),
        (
            "<View style={{ width: 320, padding: 10 }}><ScrollView #><Card /><Card /><Card /></ScrollView></View>",
            [300, 3, 300, 20, 0, 20],
        ),
        (
            "<ScrollView # contentContainerStyle={{ width: `${100 * 2}%` }}>{DATA.map(() => <View style={{ width: '25%' }} />)}</ScrollView>",
            [390, 4, 195, 0, 0, 0],
        ),
        (
            "class Row extends Component { draw({ item }) { return <Card size={this.props.size} />; } render() { return <FlatList # data={DATA} renderItem={this.draw.bind(this)} />; } }\n<Row size={150} />",
            [390, 4, 150, 20, 0, 20],
        ),
    ] {
        let (settings, warnings) =
            read(&format!("{declarations}\n{}", list.replace('#', "horizontal snapToInterval={50}")));
        assert_eq!((sizes(&settings), settings.size_assumed), (expected.map(f64::from), false), "{list}: {warnings:?}");
    }
    let wheel = "<View style={{ height: 150 }}><View style={StyleSheet.absoluteFill} />
        <ScrollView snapToInterval={50}>{[1, 2, 3, 4].map(() => <Text style={{ height: 50 }} />)}</ScrollView></View>";
    assert_eq!(sizes(&read(wheel).0), [150.0, 4.0, 50.0, 0.0, 0.0, 0.0]);
}

#[test]
fn a_card_that_is_not_known_for_certain_is_a_finding() {
    for (card, size) in [
        ("<Poster />", 260.0),
        ("<Poster width={240} />", 240.0),
        ("<View style={{ flex: 1 }}><Image style={{ width: 24 }} /></View>", 260.0),
        ("<View><Image style={{ width: 24 }} /><Text>Title</Text></View>", 260.0),
        ("<View style={{ width: 240, marginRight: theme.space }} />", 240.0),
        ("<View className=\"mr-5\" style={{ width: 240 }} />", 240.0),
        ("item.wide ? <Image style={{ width: 300 }} /> : <Image style={{ width: 240 }} />", 240.0),
    ] {
        let (list, _) = read(&format!(
            "<FlatList horizontal snapToInterval={{260}} data={{films}} renderItem={{({{ item }}) => {card}}} />"
        ));
        assert!(list.scroller.item_size == size && codes(&list).contains(&Code::SizeAssumed), "{card}");
        assert!(!codes(&list).contains(&Code::SnapDrift), "{card}");
    }
}

#[test]
fn each_platform_gets_its_own_props_and_they_survive_an_export() {
    let (list, _) = read(&format!(
        "const isIos = Platform.OS === 'ios';
         <FlatList horizontal snapToInterval={{Platform.select({{ android: 210, default: 200 }})}} {CARD}
             decelerationRate={{isIos ? 'fast' : 0.95}} contentContainerStyle={{{{ paddingLeft: isIos ? 0 : 12 }}}} />"
    ));
    let own = Platform::NATIVE
        .map(|it| list.list_on(it))
        .map(|it| (it.snap_to_interval, it.deceleration_rate, it.padding_start));
    let (fast, number) = (Some(Rate::Named(RateName::Fast)), Some(Rate::Number(0.95)));
    assert_eq!(own, [(Some(200.0), fast, 0.0), (Some(210.0), number, 12.0), (Some(200.0), number, 12.0)]);
    assert_eq!(read(&carousel::react_native(&list).code).0, list);

    let findings = list.findings(&Platform::NATIVE, &[]);
    let drift = findings.iter().find(|it| it.warning.code == Code::SnapDrift).unwrap();
    assert!(drift.platforms == [Platform::Android] && drift.warning.message.starts_with("Android: "));
    let mut fixed = list.clone();
    fixed.apply_fix(&drift.platforms, &drift.fix.as_ref().unwrap().1);
    assert!(fixed.scroller == list.scroller && fixed.list_on(Platform::Android).snap_to_interval == Some(200.0));
    assert!(!codes(&list).contains(&Code::DecelerationRate));
}

#[test]
fn only_a_misspelt_prop_is_unknown() {
    let unknown = |props: &str| {
        read(&format!("<FlatList pagingEnabled {props} />")).1.iter().filter(|it| it.code == Code::UnknownKey).count()
    };
    assert_eq!(
        unknown("onLayout={a} scrollEnabled contentOffset={b} estimatedItemSize={9} getItemLayout={c} snapEnabled"),
        0
    );
    assert_eq!(unknown("declarationRate=\"fast\" snapToIntervall={3}"), 2);
}

#[test]
fn both_versions_of_reanimated_carousel_are_read_and_come_back_from_their_export() {
    let old = read("import Slider from 'react-native-reanimated-carousel';
        <Slider width={200.4} style={{ width: 390 }} pagingEnabled={false} autoPlay scrollAnimationDuration={800} data={[1, 2, 3]} renderItem={draw} />").0;
    let new = read("import { Carousel } from 'react-native-reanimated-carousel';
        <Carousel orientation=\"vertical\" style={{ height: 300 }} snapMode=\"none\" animation={{ type: 'timing', duration: 250 }} data={[1, 2]} renderItem={draw} />").0;
    let summary = |it: &CarouselSettings| {
        let options = it.reanimated_carousel;
        (
            it.scroller.horizontal,
            it.r#loop,
            it.autoplay_interval,
            options.version,
            options.snap_mode,
            options.duration_ms,
        )
    };
    assert_eq!(
        (sizes(&old), summary(&old)),
        ([390.0, 3.0, 200.0, 0.0, 0.0, 0.0], (true, true, 1000.0, 4, SnapMode::Nearest, 800.0))
    );
    assert_eq!(
        (sizes(&new), summary(&new)),
        ([300.0, 2.0, 300.0, 0.0, 0.0, 0.0], (false, false, 3000.0, 5, SnapMode::None, 250.0))
    );
    for list in [old, new] {
        assert_eq!(list.library, ListLibrary::ReanimatedCarousel);
        assert_eq!(CarouselSettings::read(&carousel::react_native(&list).code, Some(&list)).unwrap().0, list);
    }
}

#[test]
fn embla_is_read_with_its_css_or_its_classes_and_comes_back_from_its_export() {
    let with_css = "const [viewRef] = useEmblaCarousel({ align: 'start', containScroll: false, dragFree: true }, [Autoplay({ delay: 2500 })]);
        <div className=\"reel\" ref={viewRef}><div className=\"reel__row\">{[1, 2, 3, 4, 5].map((n) => <div className=\"reel__slide\" />)}</div></div>
        .reel { max-width: 20rem; --space: 1rem; overflow: hidden }
        .reel__row { display: flex; margin-left: calc(var(--space) * -1); }
        .reel__slide { flex: 0 0 50%; padding-left: var(--space); }
        @media (min-width: 750px) { .reel__slide { flex: 0 0 25% } }";
    let shadcn = "<Carousel opts={{ loop: true }} className=\"w-full max-w-xs\"><CarouselContent className=\"-ml-1\">
        {Array.from({ length: 7 }).map((_, n) => <CarouselItem className=\"basis-1/3 pl-1 lg:basis-1/5\" />)}</CarouselContent></Carousel>";
    let inline = "const [ref] = useEmblaCarousel({ slidesToScroll: 'auto' });
        <div ref={ref}><div className=\"flex gap-3\"><p className=\"flex-[0_0_120px]\" /><p style={{ flex: '0 0 120px' }} /></div></div>";
    for (text, expected, options) in [
        (with_css, [320, 5, 152, 16, 0, 0], json!({ "align": "start", "containScroll": false, "dragFree": true })),
        (shadcn, [320, 7, 104, 4, 0, 0], json!({})),
        (inline, [390, 2, 120, 12, 0, 0], json!({ "slidesToScroll": 3 })),
    ] {
        let (list, warnings) = read(text);
        assert_eq!((sizes(&list), list.size_assumed), (expected.map(f64::from), false), "{warnings:?}");
        assert_eq!(
            (list.scroller.embla, &list.platforms()[..]),
            (serde_json::from_value(options).unwrap(), &[Platform::Embla][..])
        );
        let back = CarouselSettings::read(&carousel::embla(&list).code, Some(&list)).unwrap().0;
        assert_eq!(sizes(&back)[..4], sizes(&list)[..4]);
        assert_eq!(
            (back.scroller.embla, back.r#loop, back.autoplay_interval),
            (list.scroller.embla, list.r#loop, list.autoplay_interval)
        );
    }
    assert!(read("useEmblaCarousel({ loop: true })").0.size_assumed);
}

#[test]
fn other_libraries_are_named() {
    for (text, name) in [
        ("import { Swiper, SwiperSlide } from 'swiper/react';\n<Swiper><SwiperSlide /></Swiper>", "`swiper/react`"),
        ("import Slider from 'react-slick';\n<ScrollView><Slider {...settings} /></ScrollView>", "`react-slick`"),
        (
            "import Pages from 'react-native-swiper-flatlist';\n<Pages pagingEnabled />",
            "`react-native-swiper-flatlist`",
        ),
        ("<PagerView initialPage={0} />", "`<PagerView>`"),
        (".reel { scroll-snap-type: x proximity }", "CSS scroll-snap"),
        ("<ul className=\"flex snap-x snap-mandatory\" />", "CSS scroll-snap"),
        ("HorizontalPager(state) { Card() }", "Android's pager"),
    ] {
        let error = CarouselSettings::read(text, None).unwrap_err().to_string();
        assert!(
            CarouselSettings::is_likely(text) && error.contains(name) && error.contains("not simulated"),
            "{error}"
        );
    }
}

#[test]
fn code_that_never_ends_or_is_cut_anywhere_is_read_or_refused() {
    let endless = "const A = () => <View><A /><A /><A /><A /><A /><A /></View>; const grow = (n) => [...grow(n), ...grow(n)];
        const [r] = [useEmblaCarousel]; <View style={{ width: '50%' }}><FlatList horizontal snapToOffsets={[1, 2].map((n) => n * 9)}
        data={grow(Array(1e9))} renderItem={() => <A />} /></View>";
    let web = "const [r] = useEmblaCarousel({ axis: 'y' }); <div ref={r}><div className={cn('-mt-2', a && 'é')}>{s.map((x) => <i className=\"a\" />)}</div></div>
        .a { --x: var(--x) var(--x); flex: 0 0 calc(var(--x) / 0) }";
    assert!(CarouselSettings::read(endless, None).unwrap_err().to_string().contains("too involved"));
    for text in [&endless.replace("<A />", "<B />").replace("...grow", "...keep"), web] {
        for end in (0..=text.len()).rev().step_by(3).filter(|end| text.is_char_boundary(*end)) {
            let read = CarouselSettings::read(&text[..end], None);
            assert!(
                read.as_ref().map_or_else(
                    |error| !error.to_string().is_empty(),
                    |(list, _)| list.scroller.content().is_finite()
                )
            );
        }
    }
}

#[test]
fn a_carousel_that_only_looks_like_shadcns_is_doubted() {
    let is_doubted = |path: &str| {
        let text = format!(
            "import {{ Carousel, CarouselContent, CarouselItem }} from '{path}';
            <Carousel><CarouselContent><CarouselItem /><CarouselItem /></CarouselContent></Carousel>"
        );
        read(&text).1.iter().any(|warning| warning.message.contains("is taken for shadcn/ui's"))
    };
    assert!(is_doubted("@/components/core/carousel") && !is_doubted("@/components/ui/carousel"));
}
