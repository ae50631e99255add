@import dev.foamline.connectors.measurements.GaugeGrid
@import dev.foamline.physics.units.Property
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@template.parts.layout(page = page, title = "Type a value", content = @`
  <h1>Type a value</h1>
  <p class="muted">Enter moves to the next empty field, and saves when none is left. So a barcode scanner, or a gauge that types, needs no mouse.</p>
  <h2>A measured value</h2>
  <form id="value" class="card filters" data-post="/api/measurements" data-done="Saved">
    <label class="wide">Property
      <select name="property">
        @for(Property property : page.properties())
          <option value="${property.id()}" selected="${property.id().equals(page.given("property"))}" data-unit="${page.units().of(property).unit().symbol()}">${PageContext.title(property.label())}@if(!property.symbol().isEmpty()), ${page.units().of(property).symbol()}@endif</option>
        @endfor
      </select>
    </label>
    <label>Panel <input name="panel" value="${page.given("panel")}" placeholder="Scan or type" required autofocus autocomplete="off"></label>
    <label>Value <input name="value" data-unit-from="property" inputmode="decimal" required autocomplete="off"></label>
    <label>Uncertainty <input name="uncertainty" data-unit-from="property" inputmode="decimal" placeholder="Optional" autocomplete="off"></label>
    <label>Temperature, ${page.units().temperature().symbol()} <input name="temperature" data-unit="${page.units().temperature().unit().symbol()}" data-keep placeholder="Optional" autocomplete="off"></label>
    @template.parts.select(page, "instrument", page.instruments(), "Not named")
    @template.parts.select(page, "line", page.lines(), "That of the panel")
    @template.parts.select(page, "product", page.products(), "That of the panel")
    <button class="primary">Save value</button>
    <output></output>
  </form>
  <p class="muted">To correct a typed value, open its panel and choose Edit.</p>

  <h2>Shrinkage gauge</h2>
  <form id="gauge" class="card filters" data-post="/api/gauge-points" data-done="Saved">
    <label>Panel <input name="panel" data-keep placeholder="Scan or type" required autocomplete="off"></label>
    <label>Days since cutting <input name="day" data-keep inputmode="decimal" required autocomplete="off"></label>
    <label>Width, ${page.units().length().symbol()} <input name="width" data-unit="${page.units().length().unit().symbol()}" data-keep inputmode="decimal" required autocomplete="off"></label>
    <label>Thickness, ${page.units().length().symbol()} <input name="thickness" data-unit="${page.units().length().unit().symbol()}" data-keep inputmode="decimal" required autocomplete="off"></label>
    @template.parts.select(page, "line", page.lines(), "That of the panel")
    @template.parts.select(page, "product", page.products(), "That of the panel")
    <label>Point <input name="point" value="L1-T1" data-keep required autocomplete="off"></label>
    <label>Reading, ${page.units().length().symbol()} <input name="shrinkage" data-unit="${page.units().length().unit().symbol()}" required autocomplete="off"></label>
    <button class="primary">Save reading</button>
    <output></output>
    <div class="face">
      @for(String down : GaugeGrid.DOWN)
        @for(String across : GaugeGrid.ACROSS)
          <button type="button" tabindex="-1" data-point="${across}-${down}"><small>${across}-${down}</small><b></b></button>
        @endfor
      @endfor
    </div>
  </form>
`)
