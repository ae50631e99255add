@import dev.foamline.connectors.formats.FileFormat
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.api.ImportFormats
@import dev.foamline.services.web.console.PageContext
@import dev.foamline.services.web.console.UploadField
@param PageContext page
@template.parts.layout(page = page, title = "Upload files", content = @`
  <link rel="stylesheet" href="/assets/uplot.css">
  <h1>Upload files</h1>
  <p class="muted">Nothing is stored until you have seen what Foamline reads. The same file twice counts once.</p>
  <form id="upload" class="card fields" data-panel="${page.given("panel")}"
        data-conductivity="${RecordJson.value(page.units().conductivity()).toString()}" data-temperature="${RecordJson.value(page.units().temperature()).toString()}">
    <label><span>The files hold</span>
      <select name="kind">
        @for(FileFormat format : ImportFormats.ALL)<option value="${format.id()}" selected="${format.id().equals(page.given("kind"))}" data-items="${format.itemName()}">${format.title()}</option>@endfor
      </select>
    </label>
    <label data-kinds="${UploadField.kindsWith("instrument")}"><span>Instrument</span>
      <input name="instrument" value="${page.given("instrument")}" list="instruments" placeholder="Optional" autocomplete="off">
    </label>
    <datalist id="instruments">@for(String id : page.instruments())<option value="${id}"></option>@endfor</datalist>
    @template.parts.select(page, "line", page.lines(), "As the file or the line says")
    @template.parts.select(page, "product", page.products(), "As the file or the line says")
    @template.parts.who(page)
    <label class="drop"><span>Choose one or more files, or drop them here. Each may have up to 512 MiB.</span> <input type="file" name="file" multiple></label>
    <output></output>
  </form>
  <div id="files"></div>
  <p><button id="store-all" class="primary" hidden>Store all that are ready</button></p>
  <template id="file-card">
    <form class="card file">
      <div class="heading"><h2></h2><span class="row"><span class="badge"></span><button type="button" data-discard>Leave out</button></span></div>
      <div data-until-stored>
        <p class="muted" data-origin></p>
        <table class="columns" hidden>
          <thead><tr><th>Column</th><th>First values</th><th>What it holds</th><th>Unit</th></tr></thead>
          <tbody></tbody>
        </table>
        <div class="fields">@for(UploadField each : UploadField.common(page.units()))@template.forms.field(each.field(), each.kinds())@endfor</div>
        <details>
          <summary>More settings</summary>
          <div class="fields">
            @for(UploadField each : UploadField.others(page.units()))@template.forms.field(each.field(), each.kinds())@endfor
            <label><span>Other flags</span> <input name="flags" placeholder="--threshold drift=0.2%/h" autocomplete="off"><small>Any flag of the import command.</small></label>
          </div>
        </details>
      </div>
      <output></output>
      <div data-found hidden>
        <h3></h3>
        <p class="reading"></p>
        <div class="figures"></div>
        <ul class="feed"></ul>
        <label class="check" data-guessed><input type="checkbox"> <span>I have checked the columns and their units. A wrong one gives a wrong result.</span></label>
        <label class="check" data-remember-columns><input type="checkbox" checked> <span></span></label>
        <p><button class="primary" type="submit">Store</button></p>
      </div>
      <p class="row" data-next hidden></p>
    </form>
  </template>
`)
