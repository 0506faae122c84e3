use egui::{MouseWheelUnit, TouchPhase, pos2, vec2};

use super::*;
use crate::document::builtin;
use crate::sim::scroll::{Platform, Scroller};

fn opened(preset: &str) -> Window {
    let mut window = Window::new();
    window.paste(preset);
    window
}

fn list(window: &Window) -> &Scroller {
    &window.preset().stages.carousel().scroller
}

/// The item, from 0, that each phone ends on.
fn ends(window: &Window) -> Vec<f64> {
    window
        .state()
        .workspace
        .playback
        .scene()
        .pose(f64::INFINITY)
        .iter()
        .map(|phone| (phone.value * 100.0).round() / 100.0)
        .collect()
}

fn first_phone(window: &Window) -> Pos2 {
    window.rect("Phones").lerp_inside(vec2(0.25, 0.5))
}

#[test]
fn a_flick_a_scroll_keys_arrows_and_an_index_all_move_every_phone() {
    let mut window = opened("centred-cards");
    let phone = first_phone(&window);
    window.drag(phone + vec2(60.0, 0.0), phone - vec2(40.0, 0.0));
    assert_eq!(ends(&window), [1.0; 4]);
    window.press(Key::ArrowRight);
    window.click("Next page");
    assert_eq!(ends(&window), [3.0; 4]);
    window.enter("Go to card", "8");
    window.click("Previous page");
    assert_eq!(ends(&window), [6.0; 4]);
    window.run_steps(40);
    window.feed(Event::PointerMoved(phone));
    for _ in 0..30 {
        window.feed(Event::MouseWheel {
            unit: MouseWheelUnit::Point,
            delta: vec2(7.0, 0.0),
            modifiers: Modifiers::NONE,
            phase: TouchPhase::Move,
            source: egui::MouseWheelSource::Unknown,
        });
    }
    window.run_steps(20);
    assert_eq!(ends(&window), [5.0; 4]);
    assert_eq!(&Preset::from_json(&window.preset().to_json()).unwrap().0, window.preset());
}

#[test]
fn rotating_and_changing_device_keep_the_item_and_the_centring() {
    let mut window = opened("centred-cards");
    window.enter("Go to card", "4");
    window.click("Rotate");
    assert_eq!(
        (list(&window).viewport, window.pose().iter().map(|item| item.round()).collect()),
        (844.0, vec![3.0; 4])
    );
    window.choose("Device", "Pixel 8");
    assert!(list(&window).viewport == 915.0 && list(&window).centred() == *list(&window));
}

#[test]
fn offsets_are_added_dragged_and_removed_on_the_ruler() {
    let mut window = opened("irregular-offsets");
    window.click("Ruler and diagnosis");
    let strip = window.rect("Snap offsets").shrink2(vec2(7.0, 0.0));
    // Eight blocks of 200 with gaps of 10 scroll to 1280.
    let at = |offset: f32| pos2(strip.left() + strip.width() * offset / 1280.0, strip.center().y);
    window.press_at(at(212.0));
    window.button(at(212.0), false);
    window.drag(at(630.0), at(1200.0));
    assert_eq!(list(&window).snap_to_offsets, [210.0, 1050.0, 1200.0]);
    window.feed(Event::PointerMoved(at(1050.0)));
    window.press(Key::Delete);
    assert_eq!(list(&window).snap_to_offsets, [210.0, 1200.0]);
}

#[test]
fn pasted_props_are_diagnosed_and_one_click_fixes_them() {
    let mut window = opened(
        "const { width } = Dimensions.get('window');
         const CARD = width * 0.8;
         export default () => <FlatList horizontal data={[1, 2, 3, 4]} snapToInterval={CARD} decelerationRate=\"fast\"
             renderItem={({ item }) => <Animated.View style={[styles.card, faded(item)]} />} contentContainerStyle={styles.list} />;
         const styles = StyleSheet.create({ list: { paddingHorizontal: 4 }, card: { width: CARD, marginHorizontal: 10 } });",
    );
    let Scroller { item_count, item_size, gap, padding_start, .. } = *list(&window);
    assert_eq!((item_count, item_size, gap, padding_start), (4, 312.0, 20.0, 14.0));
    assert!(window.shows("drifts 20 px a card"));
    window.press(Key::Escape);
    window.click("Snap every 332 px");
    assert!(!window.shows("drifts 20 px a card"));
    window.click("Centre every card");
    assert!(window.shows("Nothing is wrong"));
    let before = window.preset().clone();
    window.paste("<ScrollView horizontal snapToInterval={props.size} />");
    assert!(window.shows("snapToInterval is props.size, which cannot") && *window.preset() == before);
}

#[test]
fn every_built_in_list_comes_back_from_its_own_export() {
    for builtin in builtin::ALL.iter().filter(|builtin| builtin.group == "Carousels") {
        let mut window = opened(builtin.name);
        let (before, rests) = (window.preset().stages.carousel().clone(), ends(&window));
        let code = window.own_code();
        window.paste(&code);
        let after = window.preset().stages.carousel();
        assert!(before.library == after.library && before.layout == after.layout && ends(&window) == rests, "{code}");
        assert!(code.contains("<Carousel") || before.scroller == after.scroller, "{code}");
    }
}

#[test]
fn a_picture_goes_on_the_cards_and_a_broken_one_is_refused() {
    let mut window = Window::new();
    let path = window.path("photo.png");
    image::RgbImage::from_pixel(3, 2, image::Rgb([200, 30, 30])).save(&path).unwrap();
    window.paste(path.to_str().unwrap());
    window.drop_file("broken.jpg", "not a picture");
    assert!(window.shows("broken.jpg is not a readable PNG"));
    assert_eq!(
        (window.state().workspace.playback.stage().name, &window.preset().stages.carousel().images),
        ("carousel", &vec![path])
    );
}

#[test]
fn extreme_lists_draw() {
    let mut window = Window::new();
    for extra in [
        r#""itemCount": 0, "itemSize": 300, "loop": true, "autoplay": true"#,
        r#""itemCount": 100000000, "itemSize": 0.001, "snapToInterval": 1e-300, "layout": "stack""#,
        r#""itemCount": 100000000, "itemSize": 1e7, "viewport": 0.001, "loop": true, "pagingEnabled": true, "pixelRatio": 0.1"#,
        r#""itemCount": 1, "itemSize": 5, "snapToOffsets": [-1e15, 1e15], "decelerationRate": 1, "contentInset": {"top": -1e7}"#,
        r#""itemCount": 100000000, "itemSize": 0.001, "loop": true, "embla": {"duration": 0.01, "slidesToScroll": 100000000}"#,
        r#""itemCount": 0, "itemSize": 1e7, "loop": true, "library": "reanimated-carousel", "reanimatedCarousel": {"durationMs": 0}"#,
    ] {
        window.paste(&format!("{{{extra}}}"));
        assert!(window.shows("has those props now"), "{extra}");
        window.press(Key::T);
        window.run_steps(3);
        assert!(ends(&window).iter().all(|item| item.is_finite()), "{extra}");
    }
}

#[test]
fn it_opens_on_two_large_phones_and_tells_of_the_others_faults_until_phones_are_chosen() {
    let mut window = opened("full-width-paging");
    assert_eq!(window.preset().stages.carousel().drawn(), [Platform::Ios, Platform::Spring]);
    assert!(window.rect("Phones").height() > 680.0);
    window.press(Key::D);
    assert!(window.shows("Windows never receives"));
    window.click("Phones to show");
    window.click("Android");
    assert!(!window.shows("Windows never receives"));
    window.click("Phones to show");
    window.click("Windows");
    let saved = Preset::from_json(&window.preset().to_json()).unwrap().0;
    assert_eq!(saved.stages.carousel().drawn(), Platform::REACT_NATIVE);
    window.click("Phones to show");
    window.click("The usual two");
    assert!(!window.is_dirty());
}

#[test]
fn an_assumed_card_is_never_called_sound_until_its_size_is_confirmed() {
    let mut window = opened("<FlatList horizontal pagingEnabled data={[1, 2, 3]} renderItem={() => <Page />} />");
    window.press(Key::Escape);
    assert!(!window.shows("Nothing is wrong") && window.shows("a card is taken to be 390 px"));
    window.click("That is its size");
    assert!(window.shows("Nothing is wrong"));
}

#[test]
fn pasted_embla_code_gets_its_own_phone_and_its_own_export() {
    let mut window = opened(
        "<Carousel opts={{ align: 'start', loop: true }}><CarouselContent>
           {[1, 2, 3, 4, 5].map(() => <CarouselItem className=\"basis-1/2\" />)}</CarouselContent></Carousel>",
    );
    window.press(Key::Escape);
    window.enter("Go to card", "1");
    window.click("Previous page");
    assert_eq!(ends(&window)[Platform::Embla as usize], 4.0);
    assert!(window.own_code().contains(r#"useEmblaCarousel({ align: "start", loop: true })"#));
    window.paste("<ScrollView horizontal pagingEnabled />");
    assert!(window.own_code().contains("<ScrollView") && ends(&window).len() == 4);
}
