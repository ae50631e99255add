@import dev.foamline.schemas.Shift
@import dev.foamline.schemas.Site
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.FormField
@import dev.foamline.services.web.console.PageContext
@import java.time.ZoneId
@import java.util.List
@import java.util.TreeSet
@import java.util.function.Function
@param PageContext page
!{Site site = page.plant().site();}
@template.parts.layout(page = page, title = "Lines and shifts", content = @`
  <h1>Lines and shifts</h1>
  <form class="settings-form" data-save="/api/plant/site" data-then="${page.afterSaving("/settings/plant")}">
    <section class="card">
      <h2>Lines</h2>
      <p class="muted">A good sample releases the panels around it on the same line. Name each line as your lists of panels do.</p>
      !{Function<String, List<FormField>> line = id -> List.of(
          FormField.text("id", "Name of the line", id).needed(),
          FormField.text("announces", "If a sample is not in its list of panels", site.getUnannouncedLines().contains(id) ? "false" : "").withOptions("", "Wait for a person to place it", "false", "Place it by the time of its test"));}
      @template.forms.rows("lines", (site.getLines().isEmpty() ? List.of("") : site.getLines()).stream().map(line).toList(), line.apply(""), "Add a line")
    </section>
    <section class="card" id="shifts">
      <h2>Shifts</h2>
      <p class="muted">A panel belongs to the shift in which it was made. A change applies to all history. With no shifts, each day has one report.</p>
      <div>
        <div data-list="shifts">@for(Shift shift : site.getShifts())@template.forms.shift(shift)@endfor</div>
        <div class="row" data-adder><template>@template.forms.shift()</template><button type="button" data-add>Add a shift</button></div>
        @if(site.getShifts().isEmpty())
          <div class="row" data-adder data-once>
            <template>
              @template.forms.shift(new Shift("early", 6 * 60, 14 * 60, List.of()))
              @template.forms.shift(new Shift("late", 14 * 60, 22 * 60, List.of()))
              @template.forms.shift(new Shift("night", 22 * 60, 6 * 60, List.of()))
            </template>
            <button type="button" data-add>Add three shifts of eight hours</button>
          </div>
        @endif
      </div>
    </section>
    <section class="card">
      <h2>Time and units</h2>
      <div class="fields">
        <label><span>Time zone</span> <input name="zone" value="${site.getZone()}" list="zones" required autocomplete="off"><small>Such as Europe/Berlin</small></label>
        <datalist id="zones">@for(String zone : new TreeSet<>(ZoneId.getAvailableZoneIds()))<option value="${zone}"></option>@endfor</datalist>
        @template.forms.field(FormField.text("units", "Units that pages begin with", RecordJson.symbol(site.getUnits())).withOptions("si", "SI", "us", "US").withHint("Each person can choose at the top of the page"))
      </div>
    </section>
    <section class="card">
      <h2>Codes for decisions</h2>
      <p class="muted">People choose from these when they release, hold or scrap panels. Write one on each line.</p>
      <div class="fields">
        <label><span>Causes</span> <textarea name="cause-codes" rows="8" data-split="&#10;">${String.join("\n", page.plant().causeCodes())}</textarea></label>
        <label><span>Actions</span> <textarea name="action-codes" rows="8" data-split="&#10;">${String.join("\n", page.plant().actionCodes())}</textarea></label>
      </div>
    </section>
    @template.forms.save(page, site.getVersion())
  </form>
`)
