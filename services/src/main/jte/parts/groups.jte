@import dev.foamline.services.console.AlertGroup
@import dev.foamline.services.console.Page
@import dev.foamline.services.json.Json
@import java.util.List
@param Page page
@param List<AlertGroup> groups
@for(AlertGroup group : groups)
  <section class="card ${group.open() > 0 ? "urgent" : ""}" data-key="${group.body()}">
    <div class="heading">
      <h3>${group.title()} <small>${Page.count(group.size(), "alert")}, ${Page.number(group.open())} open</small></h3>
      @if(page.mayOperate())@template.parts.answers(group.body(), "all: " + group.title(), group.open() > 0)@endif
    </div>
    @template.parts.alerts(page, group.newest())
    @if(group.size() > group.newest().size())
      <a href="${Page.address("/alerts", "line", group.line(), "cause", Json.symbol(group.cause()))}#all">All of them</a>
    @endif
  </section>
@else
  <p class="empty">No alert needs attention.</p>
@endfor
