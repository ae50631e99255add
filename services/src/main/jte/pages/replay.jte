@import dev.foamline.schemas.Replay
@import dev.foamline.schemas.ReplayScope
@import dev.foamline.schemas.ReplayStatus
@import dev.foamline.schemas.TopicComparison
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.replay.ReplayDifference
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@import java.util.Map
@param PageContext page
@param Replay replay
@param Map<ReplayDifference.Kind, List<ReplayDifference>> shown
!{String api = PageContext.link("api/replays", replay.getName());}
!{ReplayScope scope = replay.getScope();}
!{boolean stopped = replay.getStatus() == ReplayStatus.INTERRUPTED || replay.getStatus() == ReplayStatus.FAILED;}
@template.parts.layout(page = page, title = replay.getName(), content = @`
  <div id="report" data-live>
    <h1>Replay ${replay.getName()} @template.parts.badge(replay.getStatus())</h1>
    <p class="muted">${PageContext.joined("Started " + page.time(replay.getStartedAt()) + " by " + replay.getBy(),
        scope.getFrom() == null ? null : "from " + page.time(scope.getFrom()), scope.getTo() == null ? null : "until " + page.time(scope.getTo()),
        scope.getLines().isEmpty() ? null : String.join(", ", scope.getLines()), scope.getInstruments().isEmpty() ? null : String.join(", ", scope.getInstruments()))}</p>
    <ul>
      @for(String override : replay.getOverrides())<li>${page.say(override)}</li>@else<li>Nothing is overridden.</li>@endfor
    </ul>
    @if(replay.getApplied() != null)
      <p class="notice good">Applied ${page.time(replay.getApplied().getAt())} by ${replay.getApplied().getBy()}: ${replay.getApplied().getReason()}</p>
    @endif
    @for(String warning : replay.getWarnings())<p class="notice warn">${PageContext.title(warning)}</p>@endfor
    @if(replay.getTopics().isEmpty())
      <p class="notice ${stopped ? "bad" : "plain"}"><progress value="${replay.getProgress()}" aria-label="Progress"></progress> ${Math.round(100 * replay.getProgress())} %, ${replay.getDetail()}</p>
    @else
      <div class="tiles">
        <a href="#changed" class="${replay.getVerdictsChanged() > 0 ? "bad" : null}"><b>${PageContext.number(replay.getVerdictsChanged())}</b>Verdicts flipped</a>
        <a href="#dispositions"><b>${PageContext.number(replay.getDispositionsChanged())}</b>Dispositions changed</a>
        <a href="#moved"><b>${PageContext.number(replay.getValuesMoved())}</b>Values moved</a>
        <a href="#topics"><b>${PageContext.number(replay.getCompared())}</b>Panels compared</a>
      </div>
    @endif
    <p class="row">
      @if(!replay.getTopics().isEmpty())<a class="button" href="${page.inUnits(api + "/report.csv")}">Export CSV</a>@endif
      @if(page.mayEngineer())
        @if(replay.getStatus() == ReplayStatus.DONE)
          <button class="primary" data-ask="${api}/apply" data-body="${RecordJson.object().put("beyond-scope", replay.getOutside() > 0).toString()}"
              data-what="to the live results${replay.getOutside() > 0 ? ", also for " + PageContext.count(replay.getOutside(), "panel") + " not listed here" : ""}">Apply</button>
        @elseif(stopped)
          <button class="primary" data-send="${api}/resume">Resume</button>
        @endif
        <button data-send="${api}/delete" data-confirm="Delete this replay and its report?" data-then="/replays">Delete</button>
      @endif
    </p>
    @if(!replay.getTopics().isEmpty())
      @for(ReplayDifference.Kind kind : ReplayDifference.Kind.values())
        !{boolean values = kind == ReplayDifference.Kind.MOVED;}
        !{long total = values ? replay.getValuesMoved() : kind == ReplayDifference.Kind.CHANGED ? replay.getVerdictsChanged() : replay.getDispositionsChanged();}
        <h2 id="${RecordJson.symbol(kind)}">${kind.title()} @if(total > shown.get(kind).size())<small>the first ${shown.get(kind).size()}; the CSV has all</small>@endif</h2>
        @if(total == 0)
          <p class="empty">None.</p>
        @else
          <table>
            <thead><tr><th>${values ? "Of" : "Panel"}</th><th>${values ? "Value" : "Line"}</th><th>Before</th><th>Replay</th><th>${values ? "Change" : "Why"}</th></tr></thead>
            <tbody>
              @for(ReplayDifference each : shown.get(kind))
                <tr>
                  <th>@if(each.panel() == null)${each.id()}@else<a href="${PageContext.link("panels", each.panel())}">${each.panel()}</a>@endif</th>
                  <td data-label="${values ? "Value" : "Line"}">${values ? each.quantity() : each.line()}</td>
                  <td data-label="Before">@if(values || each.before() == null)${page.units().text(each.show(each.before()))}@else@template.parts.badge(each.before())@endif</td>
                  <td data-label="Replay">@if(values || each.after() == null)${page.units().text(each.show(each.after()))}@else@template.parts.badge(each.after())@endif</td>
                  <td data-label="${values ? "Change" : "Why"}">${values && each.reason() == null ? each.showChange() : page.units().text(each.reason())}</td>
                </tr>
              @endfor
            </tbody>
          </table>
        @endif
      @endfor
      <h2 id="topics">Field for field</h2>
      <table>
        <thead><tr><th>Topic</th><th>Compared</th><th>Different</th><th>Still changing</th></tr></thead>
        <tbody>
          @for(TopicComparison topic : replay.getTopics())
            <tr>
              <th>${topic.getTopic()}</th>
              <td data-label="Compared">${PageContext.number(topic.getCompared())}</td>
              <td data-label="Different">${PageContext.number(topic.getDifferent())}</td>
              <td data-label="Still changing">${PageContext.number(topic.getUnsettled())}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    @endif
  </div>
`)
