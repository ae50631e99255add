@import com.fasterxml.jackson.databind.JsonNode
@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.ConsoleMenu
@import dev.foamline.services.web.console.PageContext
@param PageContext page
!{JsonNode counts = RecordJson.value(page.counts());}
<nav id="menu" aria-label="Pages">
  @for(ConsoleMenu.Group group : ConsoleMenu.GROUPS)
    <details open="${group == ConsoleMenu.GROUPS.get(0) || group == ConsoleMenu.GROUPS.get(1) || group.items().stream().anyMatch(item -> item.covers(page.path()))}">
      <summary>${group.title()}</summary>
      @for(ConsoleMenu.Item item : group.items())
        @if(page.caller().may(item.role()))
          <a href="${item.path()}" aria-current="${item.covers(page.path()) ? "page" : null}">${item.label()}@if(item.count() != null) <b data-count="${item.count()}" hidden="${counts.get(item.count()).asLong() == 0}">${PageContext.number(counts.get(item.count()).asLong())}</b>@endif</a>
        @endif
      @endfor
    </details>
  @endfor
</nav>
