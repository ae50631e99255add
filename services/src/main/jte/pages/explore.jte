@import dev.foamline.physics.units.Property
@import dev.foamline.services.units.ShownUnit
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<Property> properties
@param List<String> instruments
@template.parts.layout(page = page, title = "Explore history", content = @`
  <h1>Explore history</h1>
  @if(properties.isEmpty())
    <p class="empty">There are no samples to explore yet. <a href="/upload">Upload a test</a> or <a href="/enter">type a value</a>, and come back.</p>
  @else
    <link rel="stylesheet" href="/assets/uplot.css">
    <form id="explore" class="filters" data-may-write="${page.mayOperate()}">
      <label>Property
        <select name="property">
          @for(Property property : properties)
            !{ShownUnit shown = page.units().of(property);}
            <option value="${property.id()}" selected="${property.id().equals(page.given("property"))}" data-symbol="${shown.symbol()}" data-factor="${shown.unit().factor()}" data-offset="${shown.unit().offset()}">${PageContext.title(property.label())}</option>
          @endfor
        </select>
      </label>
      @template.parts.select(page, "product", page.products())
      @template.parts.select(page, "line", page.lines())
      @if(!page.shifts().isEmpty())@template.parts.select(page, "shift", page.shifts())@endif
      @template.parts.select(page, "instrument", instruments)
      @template.parts.select(page, "by", List.of("line", "product", "shift", "instrument"), null, "Compare by")
      <div class="filters range">
        <label>From <input type="datetime-local" name="from" value="${page.given("from")}"></label>
        <label>Before <input type="datetime-local" name="until" value="${page.given("until")}"></label>
        <label>Or a month <input type="month" id="month" placeholder="2026-03"></label>
        <div class="row" role="group" aria-label="Usual ranges">
          <button type="button" data-days="7">7 days</button>
          <button type="button" data-days="30">30 days</button>
          <button type="button" data-days="365">A year</button>
          <button type="button" data-days="">All</button>
        </div>
      </div>
      <output></output>
    </form>
    <div id="explored" aria-busy="true">
      <section class="card">
        <div class="heading">
          <h2 id="series-title">Samples</h2>
          <div class="row" role="group" aria-label="Zoom">
            <button type="button" data-zoom="1" data-move="-0.5" aria-label="Earlier">←</button>
            <button type="button" data-zoom="0.5" data-move="0">Zoom in</button>
            <button type="button" data-zoom="2" data-move="0">Zoom out</button>
            <button type="button" data-zoom="1" data-move="0.5" aria-label="Later">→</button>
            <a id="export" class="button" href="/api/exports/samples.csv">Export CSV</a>
          </div>
        </div>
        <p id="legend" class="legend"></p>
        <div id="series" class="plot" tabindex="0" role="application" aria-labelledby="series-title" aria-describedby="series-help"></div>
        <p id="series-help" class="muted">Drag across the chart to zoom. Click a point, or use the arrow keys, to choose a sample.</p>
        <div id="chosen" class="row chosen" hidden>
          <span aria-live="polite"></span>
          <a class="button" href="/panels">Open the panel</a>
          @if(page.mayOperate())<button type="button" data-ask="/api/notes" data-reason-label="Note">Write a note</button>@endif
        </div>
        <ul id="notes" class="feed" aria-label="Notes"></ul>
      </section>
      <div class="figures">
        <section class="card">
          <h2>Distribution and capability</h2>
          <div id="histogram" class="plot" role="img" aria-label="Histogram of the samples"></div>
          <dl id="capability" class="figures-list"></dl>
          <p id="capability-note" class="muted"></p>
        </section>
        <section class="card">
          <div class="heading">
            <h2>Causes</h2>
            <select id="pareto-of" aria-label="What to count"><option value="causes">Panels, by cause code</option><option value="failures">Failed samples, by property</option></select>
          </div>
          <div id="pareto" class="plot" role="img" aria-label="Pareto chart of the table below"></div>
          <div id="causes"></div>
        </section>
      </div>
      <h2 id="comparison-title">Comparison</h2>
      <div id="comparison"></div>
    </div>
  @endif
`)
