@import dev.foamline.physics.units.Display
@import dev.foamline.schemas.Calibration
@import dev.foamline.schemas.Instrument
@import dev.foamline.schemas.Replay
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.FormField
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<Replay> replays
@template.parts.layout(page = page, title = "Replay history", content = @`
  <h1>Replay history</h1>
  <p class="muted">See what other limits, calibrations or rules would have given. A replay changes nothing until you apply it.</p>
  <div id="replays" data-live>
    @if(replays.isEmpty())
      <p class="empty">There are no replays yet. ${page.mayEngineer() ? "Start one below." : "An engineer can start one."}</p>
    @else
      <table>
        <thead><tr><th>Name</th><th>Status</th><th>Started</th><th>Panels</th><th>Verdicts flipped</th></tr></thead>
        <tbody>
          @for(Replay replay : replays)
            <tr data-key="${replay.getName()}">
              <th><a href="${PageContext.link("replays", replay.getName())}">${replay.getName()}</a></th>
              <td data-label="Status">@template.parts.badge(replay.getStatus())</td>
              <td data-label="Started">${PageContext.joined(page.time(replay.getStartedAt()), replay.getBy())}</td>
              <td data-label="Panels">${replay.getTopics().isEmpty() ? Display.NONE : PageContext.number(replay.getCompared())}</td>
              <td data-label="Verdicts flipped">${replay.getTopics().isEmpty() ? Display.NONE : PageContext.number(replay.getVerdictsChanged())}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    @endif
  </div>
  @if(page.mayEngineer())
    <h2>Start a replay</h2>
    <form id="replay" class="settings-form">
      <section class="card fields">
        @template.forms.field(FormField.text("name", "Name of the replay", null).needed())
        @template.forms.field(FormField.time("from", "From", null, page.plant().zone()).withHint("Empty: all history"))
        @template.forms.field(FormField.time("to", "Before", null, page.plant().zone()))
        @template.forms.field(FormField.choice("lines", "Line", null, "All", page.lines()))
        @template.forms.field(FormField.choice("instruments", "Instrument", null, "All", page.instruments()))
      </section>
      <section class="card" data-group="plant">
        <h3>What to do otherwise</h3>
        <p class="muted">With nothing added here, the replay checks that history gives the live results.</p>
        @if(!page.plant().products().isEmpty())
          <div>
            <div data-list="products"></div>
            <div class="fields" data-adder>
              <label>Product <select data-parameter="id">@for(String product : page.plant().products())<option value="${product}">${product}</option>@endfor</select></label>
              <button type="button" data-add="/forms/productOverride">Try other limits</button>
            </div>
          </div>
        @endif
        @if(!page.plant().site().getInstruments().isEmpty())
          <div>
            <div data-list="instruments"></div>
            <div class="fields" data-adder>
              <label>Calibration
                <select data-query>
                  @for(Instrument instrument : page.plant().site().getInstruments())
                    @for(Calibration calibration : page.plant().calibrations(instrument.getId()))
                      <option value="${PageContext.address("", "instrument", instrument.getId(), "id", calibration.getId())}">${instrument.getId()}: ${calibration.getId()}</option>
                    @endfor
                    <option value="${PageContext.address("", "instrument", instrument.getId())}">${instrument.getId()}: a new one</option>
                  @endfor
                </select>
              </label>
              <button type="button" data-add="/forms/calibrationOverride">Try another calibration</button>
            </div>
          </div>
        @endif
        @template.forms.rows("rules", List.of(), List.of(
            FormField.choice("instrument", "On instrument", null, "All", page.instruments()),
            FormField.choice("rule", "Rule for steady state", null, null, page.rules()),
            FormField.duration("threshold.block-length", "Length of a block", null, "minutes", RecordJson.object()),
            FormField.text("threshold.blocks", "Blocks in a row", null)), "Try another rule for steady state")
        @template.forms.rows("tests", List.of(), List.of(
            FormField.text("panel", "Panel", null).needed(),
            FormField.quantity("thickness", "Right thickness", page.units().length()).needed()), "Correct a specimen's thickness")
        @template.forms.rows("ageing", List.of(), List.of(
            FormField.text("study", "Ageing study", null).withHint("Empty: all"),
            FormField.duration("life", "Design life", null, "years", RecordJson.object()),
            FormField.quantity("product-thickness", "Product thickness", page.units().length()),
            FormField.quantity("cell-size", "Cell size", page.units().length())), "Try other settings for ageing")
      </section>
      <details class="card">
        <summary>Or write the changes as in a plant file</summary>
        <label>Changes as YAML, in place of those above <textarea id="overrides" class="code" rows="6" spellcheck="false"></textarea></label>
      </details>
      <div class="card fields save">
        @template.parts.who(page)
        <button class="primary" type="submit">Start</button>
        <output></output>
      </div>
    </form>
  @endif
`)
